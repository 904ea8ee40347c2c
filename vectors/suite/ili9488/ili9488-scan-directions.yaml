about: "MX in MADCTL and SS in B6h each set the mirrored glass right, and GS turns it over"
device: ili9488
bus: spi8
module: ili9488-320x480
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x36, data: "48"}
  - {cmd: 0x2A, data: "00 8C 00 8C"}
  - {cmd: 0x2B, data: "00 D2 00 D2"}
  - {cmd: 0x2C, data: "FC 00 00"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 140, y: 210, colour: "#FF0000"}
        - {picture: glass, x: 179, y: 210, colour: "#000000"}
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xB6, data: "02 22"}
  - {cmd: 0x2A, data: "00 8C 00 8C"}
  - {cmd: 0x2B, data: "00 D2 00 D2"}
  - {cmd: 0x2C, data: "00 FC 00"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 140, y: 210, colour: "#00FF00"}
        - {picture: glass, x: 179, y: 210, colour: "#FF0000"}
  - {cmd: 0xB6, data: "02 62"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 140, y: 269, colour: "#00FF00"}
        - {picture: glass, x: 140, y: 210, colour: "#000000"}
