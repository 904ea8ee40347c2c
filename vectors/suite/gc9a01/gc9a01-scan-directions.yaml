about: "MX in MADCTL and SS in B6h each set the mirrored glass right, and GS turns it over"
device: gc9a01
bus: spi8
module: gc9a01-240x240
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - cmd: 0x21
  - {cmd: 0x36, data: "48"}
  - {cmd: 0x2A, data: "00 64 00 64"}
  - {cmd: 0x2B, data: "00 5A 00 5A"}
  - {cmd: 0x2C, data: "FC 00 00"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 100, y: 90, colour: "#FF0000"}
        - {picture: glass, x: 139, y: 90, colour: "#000000"}
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xB6, data: "00 22"}
  - {cmd: 0x2A, data: "00 64 00 64"}
  - {cmd: 0x2B, data: "00 5A 00 5A"}
  - {cmd: 0x2C, data: "00 FC 00"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 100, y: 90, colour: "#00FF00"}
        - {picture: glass, x: 139, y: 90, colour: "#FF0000"}
  - {cmd: 0xB6, data: "00 62"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 100, y: 149, colour: "#00FF00"}
        - {picture: glass, x: 100, y: 90, colour: "#000000"}
