about: "the first pixel of the glass is at (2, 1), and its first field shows as red"
device: st7735
bus: spi8
module: st7735-128x160-rgb
steps:
  - cmd: 0x11
  - wait: 120ms
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 02 00 02"}
  - {cmd: 0x2B, data: "00 01 00 01"}
  - {cmd: 0x2C, data: "FC 00 00"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 0, y: 0, colour: "#FF0000"}
        - {picture: glass, x: 1, y: 1, colour: "#000000"}
