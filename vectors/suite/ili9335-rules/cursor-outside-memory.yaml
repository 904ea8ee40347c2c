about: "a cursor past memory folds back into it (our choice)"
device: ili9335
bus: i8080
steps:
  - {reg: 0x50, write: [0x0000]}
  - {reg: 0x51, write: [0x00FF]}
  - {reg: 0x52, write: [0x0000]}
  - {reg: 0x53, write: [0x01FF]}
  - {reg: 0x20, write: [0x00EF]}
  - {reg: 0x21, write: [0x013F]}
  - {reg: 0x22, write: [0xF800, 0x07E0]}
  - {reg: 0x20, write: [0x00FF]}
  - {reg: 0x21, write: [0x01FF]}
  - {reg: 0x22, write: [0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 239, y: 319, colour: "#FF0000"}
        - {picture: gram, x: 0, y: 319, colour: "#00FF00"}
        - {picture: gram, x: 15, y: 191, colour: "#0000FF"}
        - {picture: gram, x: 0, y: 0, colour: "#FFFFFF"}
