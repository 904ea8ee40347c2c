about: "A window keeps the parameters that arrived, is not clamped, and 2Ch moves the pointer at once"
device: ili9341
bus: spi9
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2A, data: "00 10 00"}
  - expect: {signals: {column_start: 16, column_end: 239}}
  - {cmd: 0x2A, data: "00 EF 00 F0"}
  - {cmd: 0x2B, data: "00 07 00 08"}
  - cmd: 0x2C
  # The second and fourth pixels fall outside memory.
  - {cmd: 0x3C, data: "F8 00 FF FF 07 E0 FF FF"}
  - expect:
      points:
        - {picture: gram, x: 239, y: 7, colour: "#FF0000"}
        - {picture: gram, x: 239, y: 8, colour: "#00FF00"}
        - {picture: gram, x: 0, y: 8, colour: "#000000"}
        - {picture: gram, x: 16, y: 0, colour: "#000000"}
  # All 16 bits of an address count.
  - {cmd: 0x2A, data: "02 00 02 00"}
  - {cmd: 0x2B, data: "00 00 00 00"}
  - {cmd: 0x2C, data: "FF FF"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
  # There is no 12-bit format.
  - {cmd: 0x3A, data: [0x53]}
  - {cmd: 0x2A, data: "00 00 00 09"}
  - {cmd: 0x2B, data: "00 00 00 00"}
  - {cmd: 0x2C, data: "FC 00 FC"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF00FF"}
        - {picture: gram, x: 1, y: 0, colour: "#000000"}
