about: "On its own serial port the chip can be read, and 55h still means three bytes a pixel"
device: ili9486
bus: spi8
steps:
  - {cmd: 0xD3, read: [0x00, 0x94, 0x86], dummy: 8}
  - {cmd: 0x04, read: [0x54, 0x80, 0x66], dummy: 1}
  - {cmd: 0x09, read: [0x00, 0x61, 0x00, 0x00], dummy: 1}
  - {cmd: 0x0A, read: [0x08]}
  - {cmd: 0x0C, read: [0x06]}
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "FC 00 80"}
  - {cmd: 0x2E, read: [0xFC, 0x00, 0x80], dummy: 8}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0082"}
        - {picture: gram, x: 1, y: 0, colour: "#000000"}
