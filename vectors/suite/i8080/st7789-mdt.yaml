about: "MDT gives a pixel of 18 bits two words of its own, in three layouts (ST7789V 8.8.12 to 8.8.14)"
device: st7789
bus: i8080-16
steps:
  - {cmd: 0x3A, data: [0x66]}
  - {cmd: 0xB0, data: [0x00, 0xF1]}
  - {cmd: 0x2B, data: "00 01 00 01"}
  - {cmd: 0x2C, data: "FC 00 00 FF 00 FC 00 FF 00 00 FC FF 80 40 20 00"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 1, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 1, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 1, colour: "#0000FF"}
        - {picture: gram, x: 3, y: 1, colour: "#824120"}
  - {cmd: 0xB0, data: [0x00, 0xF2]}
  - {cmd: 0x2B, data: "00 02 00 02"}
  - {cmd: 0x2C, data: "FC 00 3F FF 03 F0 3F FF 00 0F FF FF 81 02 00 00"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 2, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 2, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 2, colour: "#0000FF"}
        - {picture: gram, x: 3, y: 2, colour: "#824120"}
  - {cmd: 0xB0, data: [0x00, 0xF3]}
  - {cmd: 0x2B, data: "00 03 00 03"}
  - {cmd: 0x2C, data: "FF FF F0 00 FF FC 0F C0 FF FC 00 3F 00 02 04 08"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 3, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 3, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 3, colour: "#0000FF"}
        - {picture: gram, x: 3, y: 3, colour: "#824120"}
