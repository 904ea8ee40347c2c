about: "B6h mirrors the screen and inverts it, and leaves memory alone"
device: ili9341
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "F8 00"}
  - {cmd: 0xB6, data: [0x0A, 0xA2]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 239, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
  - {cmd: 0xB6, data: [0x0A, 0x42]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 319, colour: "#00FFFF"}
        - {picture: screen, x: 0, y: 0, colour: "#FFFFFF"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
