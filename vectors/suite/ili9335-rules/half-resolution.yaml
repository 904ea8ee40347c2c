about: "interlace with both partial images on the same 160 lines shows each line twice"
device: ili9335
bus: i8080
steps:
  - {reg: 0x21, write: [0x0000]}
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x21, write: [0x009F]}
  - {reg: 0x22, write: [0x07E0]}
  - {reg: 0x21, write: [0x00A0]}
  - {reg: 0x22, write: [0x001F]}
  - {reg: 0x01, write: [0x0400]}
  - {reg: 0x82, write: [0x009F]}
  - {reg: 0x83, write: [0x00A0]}
  - {reg: 0x85, write: [0x009F]}
  - {reg: 0x07, write: [0x3033]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 1, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 2, colour: "#000000"}
        - {picture: screen, x: 0, y: 318, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 319, colour: "#00FF00"}
  - {reg: 0x60, write: [0xA700]}   # GS acts before the interlace
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 319, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 318, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 1, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 0, colour: "#00FF00"}
