about: "the first pixel of the glass is at (24, 0), and its first field shows as blue"
device: st7735
bus: spi8
module: st7735-80x160-bgr
steps:
  - cmd: 0x11
  - wait: 120ms
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 18 00 18"}
  - {cmd: 0x2B, data: "00 00 00 00"}
  - {cmd: 0x2C, data: "FC 00 00"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 0, y: 0, colour: "#0000FF"}
        - {picture: glass, x: 1, y: 1, colour: "#000000"}
