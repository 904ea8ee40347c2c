about: ends of 511 on both axes are clamped, which leaves a window of four pixels in the corner
device: st7789
bus: spi8
steps:
  - {cmd: 0x2A, data: "00 EE 01 FF"}
  - {cmd: 0x2B, data: "01 3E 01 FF"}
  - {cmd: 0x2C, data: "FC FC FC  FC 00 00  00 FC 00  00 00 FC  FC FC 00"}
  - expect:
      points:
        - {picture: gram, x: 238, y: 318, colour: "#FFFF00"}   # the fifth pixel starts over
        - {picture: gram, x: 239, y: 318, colour: "#FF0000"}
        - {picture: gram, x: 238, y: 319, colour: "#00FF00"}
        - {picture: gram, x: 239, y: 319, colour: "#0000FF"}
