about: "As documented, 2Ch moves the pointer at once and 3Ch may resume on the last column"
device: st7789
bus: spi8
quirks: false
steps:
  - {cmd: 0x2A, data: "00 0A 00 0B"}
  - {cmd: 0x2B, data: "00 14 00 15"}
  - {cmd: 0x2C, data: "FC 00 00"}
  - {cmd: 0x3C, data: "00 FC 00"}
  - expect:
      points:
        - {picture: gram, x: 10, y: 20, colour: "#FF0000"}
        - {picture: gram, x: 11, y: 20, colour: "#00FF00"}
        - {picture: gram, x: 11, y: 21, colour: "#000000"}
  - cmd: 0x2C
  - {cmd: 0x3C, data: "00 00 FC"}
  - expect:
      points:
        - {picture: gram, x: 10, y: 20, colour: "#0000FF"}
        - {picture: gram, x: 10, y: 21, colour: "#000000"}
