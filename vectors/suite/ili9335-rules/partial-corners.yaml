about: "a partial image wraps round memory, the first of two wins, and scrolling does not apply"
device: ili9335
bus: i8080
steps:
  - {reg: 0x21, write: [0x013F]}
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x21, write: [0x0000]}
  - {reg: 0x22, write: [0x07E0]}
  - {reg: 0x21, write: [0x0066]}
  - {reg: 0x22, write: [0x001F]}
  - {reg: 0x21, write: [0x0067]}
  - {reg: 0x22, write: [0xFFFF]}
  - {reg: 0x80, write: [0x0032]}
  - {reg: 0x81, write: [0x013F]}
  - {reg: 0x82, write: [0x0000]}
  - {reg: 0x83, write: [0x0032]}
  - {reg: 0x84, write: [0x0064]}
  - {reg: 0x85, write: [0x0066]}
  - {reg: 0x6A, write: [0x0007]}
  - {reg: 0x61, write: [0x0006]}
  - {reg: 0x07, write: [0x3033]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 1, y: 49, colour: "#FFFFFF"}
        - {picture: screen, x: 0, y: 50, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 51, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 52, colour: "#0000FF"}
        - {picture: screen, x: 1, y: 52, colour: "#000000"}
        - {picture: screen, x: 1, y: 53, colour: "#FFFFFF"}
  - {reg: 0x07, write: [0x2033]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 50, colour: "#000000"}
        - {picture: screen, x: 0, y: 52, colour: "#0000FF"}
  - {reg: 0x83, write: [0x013E]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 319, colour: "#000000"}
        - {picture: screen, x: 0, y: 0, colour: "#FFFFFF"}   # cut off, not wrapped
  - {reg: 0x07, write: [0x3133]}   # BASEE overrides both
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 95, colour: "#0000FF"}
        - {picture: screen, x: 0, y: 50, colour: "#000000"}
