about: "the window does not clip: a cursor outside it writes where it stands (our choice)"
device: ili9335
bus: i8080
steps:
  - {reg: 0x50, write: [0x000A]}
  - {reg: 0x51, write: [0x000B]}
  - {reg: 0x52, write: [0x0014]}
  - {reg: 0x53, write: [0x0015]}
  - {reg: 0x20, write: [0x0008]}
  - {reg: 0x21, write: [0x0005]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF, 0xF800]}
  - expect:
      points:
        - {picture: gram, x: 8, y: 5, colour: "#FF0000"}
        - {picture: gram, x: 9, y: 5, colour: "#00FF00"}
        - {picture: gram, x: 10, y: 5, colour: "#0000FF"}
        - {picture: gram, x: 11, y: 5, colour: "#FFFFFF"}
        - {picture: gram, x: 10, y: 6, colour: "#FF0000"}
  - {reg: 0x20, write: [0x0032]}
  - {reg: 0x21, write: [0x003C]}
  - {reg: 0x22, write: [0x07E0, 0x001F]}
  - expect:
      points:
        - {picture: gram, x: 50, y: 60, colour: "#00FF00"}
        - {picture: gram, x: 10, y: 20, colour: "#0000FF"}
  - {reg: 0x50, write: [0x001E]}
  - {reg: 0x51, write: [0x001D]}
  - {reg: 0x52, write: [0x0029]}
  - {reg: 0x53, write: [0x0028]}
  - {reg: 0x20, write: [0x001E]}
  - {reg: 0x21, write: [0x0029]}
  - {reg: 0x22, write: [0xF800, 0x07E0]}   # a reversed window wraps at every step
  - expect:
      points:
        - {picture: gram, x: 30, y: 41, colour: "#00FF00"}
        - {picture: gram, x: 31, y: 41, colour: "#000000"}
