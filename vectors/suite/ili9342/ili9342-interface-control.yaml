about: "F6h stops a write at the window's end, and B6h mirrors the screen"
device: ili9342
bus: spi9
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0xC8, data: "FF 93 42"}
  - {cmd: 0xF6, data: "00 00 00"}
  - {cmd: 0xB6, data: "0A E2 1D 04"}
  - {cmd: 0x2A, data: "00 00 00 00"}
  - {cmd: 0x2B, data: "00 00 00 00"}
  - {cmd: 0x2C, data: "FC 00 00 00 FC 00"}
  - frames: 1
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 319, y: 239, colour: "#FF0000"}
