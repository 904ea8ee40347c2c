about: "320 columns by 240 rows, upright with MADCTL 08h; its number; 70 frames a second"
device: ili9342
bus: spi8
module: ili9342-320x240
steps:
  - {cmd: 0xD3, read: [0x00, 0x93, 0x42], dummy: 8}
  - expect: {signals: {column_end: 319, row_end: 239}}
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x36, data: "08"}
  - {cmd: 0x2A, data: "01 3F"}
  - {cmd: 0x2B, data: "00 EF"}
  - {cmd: 0x2C, data: "F8 00"}
  # A quarter turn: the first pixel goes to the top right.
  - {cmd: 0x36, data: "68"}
  - {cmd: 0x2A, data: "00 00 00 EF"}
  - {cmd: 0x2B, data: "00 00 01 3F"}
  - {cmd: 0x2C, data: "07 E0 00 1F"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 319, y: 239, colour: "#FF0000"}
        - {picture: glass, x: 319, y: 0, colour: "#00FF00"}
        - {picture: glass, x: 319, y: 1, colour: "#0000FF"}
        - {picture: glass, x: 0, y: 0, colour: "#000000"}
  - until: {frame_start: 1}
  - wait: 14.28ms
  - {until: {frame_start: 1}, within: 10us}
