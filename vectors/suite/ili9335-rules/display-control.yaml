about: "there is a picture only with GON, DTE, D1 and D0 all set"
device: ili9335
bus: i8080
steps:
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x61, write: [0x0001]}
  - {reg: 0x07, write: [0x0113]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - {reg: 0x07, write: [0x0123]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - {reg: 0x07, write: [0x0131]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - {reg: 0x07, write: [0x0132]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - {reg: 0x07, write: [0x0133]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#00FFFF"}
        - {picture: screen, x: 1, y: 0, colour: "#FFFFFF"}
