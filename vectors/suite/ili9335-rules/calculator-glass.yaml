about: "with the calculator's settings, RGB565 is upright and true on its glass"
device: ili9335
bus: i8080
module: ti84pcse
steps:
  - {reg: 0x03, write: [0x1038]}
  - {reg: 0x61, write: [0x0001]}
  - {reg: 0x22, write: [0xFFFF], repeat: 76800}
  - {reg: 0x22, write: [0xF800, 0x07E0]}
  - {reg: 0x20, write: [0x00EF]}
  - {reg: 0x21, write: [0x013F]}
  - {reg: 0x22, write: [0x001F]}
  - {reg: 0x07, write: [0x0133]}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 0, y: 0, colour: "#FF0000"}
        - {picture: glass, x: 1, y: 0, colour: "#00FF00"}
        - {picture: glass, x: 0, y: 1, colour: "#FFFFFF"}
        - {picture: glass, x: 319, y: 239, colour: "#0000FF"}
