about: a few thousand clocks that reach every block, for the slow engines
device: st7796
bus: spi8
steps:
  - cmd: 0x11
  - cmd: 0x29
  - {cmd: 0x35, data: [0x01]}
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2A, data: "00 00 00 01"}
  - abort: 3
  - {cmd: 0x2C, data: "07 E0 00 00 FF FF"}
  - {cmd: 0x0A, read: [0x9C]}
  - {cmd: 0x2E, read: [0x07, 0xE0, 0, 0]}
  - until: {scan_valid: 1, scan_x: 3}
  - expect:
      points:
        - {picture: gram, x: 1, y: 0, colour: "#000000"}
        - {picture: gram, x: 0, y: 1, colour: "#FBFFFB"}
