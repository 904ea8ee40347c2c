about: "On 16 lines a pixel of 12 or 16 bits is a word, and two of 18 bits are three (ST7735S 9.8.6 to 9.8.8)"
device: st7735
bus: i8080-16
steps:
  - {cmd: 0x3A, data: [0x03]}
  # D15 to D12 are ignored.
  - {cmd: 0x2C, data: "AF 00 50 F0 F0 0F 0F FF"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 0, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 0, colour: "#0000FF"}
        - {picture: gram, x: 3, y: 0, colour: "#FFFFFF"}
  - {cmd: 0x2B, data: "00 01 00 01"}
  - {cmd: 0x3A, data: [0x05]}
  - {cmd: 0x2C, data: "F8 00 07 E0 00 1F FF FF"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 1, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 1, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 1, colour: "#0000FF"}
        - {picture: gram, x: 3, y: 1, colour: "#FFFFFF"}
  - {cmd: 0x2B, data: "00 02 00 02"}
  - {cmd: 0x3A, data: [0x06]}
  - {cmd: 0x2C, data: "FC 03 03 03 FC 03 03 03 FC FC FC FC"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 2, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 2, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 2, colour: "#0000FF"}
        - {picture: gram, x: 3, y: 2, colour: "#FFFFFF"}
