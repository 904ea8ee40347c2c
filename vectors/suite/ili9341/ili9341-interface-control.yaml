about: "F6h chooses the sixth bit of red and blue, flips MADCTL's bits, and can stop at the window's end"
device: ili9341
bus: spi8
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0xF6, data: [0x01, 0x00, 0x00]}
  - {cmd: 0x2A, data: "00 00 00 02"}
  - {cmd: 0x2B, data: "00 00 00 00"}
  - {cmd: 0x2C, data: "80 08 F8 00 00 00"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#860041"}
        - {picture: gram, x: 1, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 2, y: 0, colour: "#000000"}
  - {cmd: 0xF6, data: [0x01, 0x10, 0x00]}
  - {cmd: 0x2A, data: "00 00 00 02"}
  - {cmd: 0x2B, data: "00 01 00 01"}
  - {cmd: 0x2C, data: "80 08 F8 00 00 00"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 1, colour: "#820041"}
        - {picture: gram, x: 1, y: 1, colour: "#FF0000"}
        - {picture: gram, x: 2, y: 1, colour: "#000000"}
  - {cmd: 0xF6, data: [0x01, 0x20, 0x00]}
  - {cmd: 0x2A, data: "00 00 00 02"}
  - {cmd: 0x2B, data: "00 02 00 02"}
  - {cmd: 0x2C, data: "80 08 F8 00 00 00"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 2, colour: "#860045"}
        - {picture: gram, x: 1, y: 2, colour: "#FF0000"}
        - {picture: gram, x: 2, y: 2, colour: "#000000"}
  # MX is flipped, and what comes after the last pixel is dropped.
  - {cmd: 0xF6, data: [0x40, 0x00, 0x00]}
  - {cmd: 0x2A, data: "00 00 00 00"}
  - {cmd: 0x2B, data: "00 09 00 09"}
  - {cmd: 0x2C, data: "F8 00 07 E0"}
  - expect:
      points:
        - {picture: gram, x: 239, y: 9, colour: "#FF0000"}
  - {cmd: 0x2C, data: "00 1F"}
  - expect:
      points:
        - {picture: gram, x: 239, y: 9, colour: "#0000FF"}
