about: "NL and SCN choose the driven lines; the scan is cut at the last gate"
device: ili9335
bus: i8080
steps:
  - {reg: 0x21, write: [0x0000]}
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x21, write: [0x000F]}
  - {reg: 0x22, write: [0x07E0]}
  - {reg: 0x21, write: [0x0010]}
  - {reg: 0x22, write: [0x001F]}
  - {reg: 0x61, write: [0x0001]}
  - {reg: 0x60, write: [0x0102]}   # 16 lines from gate 16
  - {reg: 0x07, write: [0x0133]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 1, y: 15, colour: "#000000"}
        - {picture: screen, x: 0, y: 16, colour: "#00FFFF"}
        - {picture: screen, x: 1, y: 16, colour: "#FFFFFF"}
        - {picture: screen, x: 0, y: 31, colour: "#FF00FF"}
        - {picture: screen, x: 0, y: 32, colour: "#000000"}
  - {reg: 0x60, write: [0x8102]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 1, y: 304, colour: "#000000"}
        - {picture: screen, x: 0, y: 303, colour: "#00FFFF"}
        - {picture: screen, x: 0, y: 288, colour: "#FF00FF"}
        - {picture: screen, x: 0, y: 287, colour: "#000000"}
  - {reg: 0x60, write: [0x2726]}   # 320 lines from gate 304
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 304, colour: "#00FFFF"}
        - {picture: screen, x: 0, y: 319, colour: "#FF00FF"}
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 303, colour: "#000000"}
  - {reg: 0x60, write: [0x2728]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 319, colour: "#000000"}
