about: "with ORG, a write to R20 or R21 is stored but sends the cursor to the start corner"
device: ili9335
bus: i8080
steps:
  - {reg: 0x50, write: [0x000A]}
  - {reg: 0x51, write: [0x0013]}
  - {reg: 0x52, write: [0x0014]}
  - {reg: 0x53, write: [0x001D]}
  - {reg: 0x03, write: [0x00B0]}
  - {reg: 0x22, write: [0xF800, 0xF800]}
  - {reg: 0x20, write: [0x000F]}
  - {reg: 0x20, read: [0x000F]}
  - {reg: 0x22, write: [0x07E0, 0x07E0]}
  - {reg: 0x21, write: [0x0019]}
  - {reg: 0x22, write: [0x001F]}
  - expect:
      points:
        - {picture: gram, x: 10, y: 20, colour: "#0000FF"}
        - {picture: gram, x: 11, y: 20, colour: "#00FF00"}
        - {picture: gram, x: 15, y: 25, colour: "#000000"}
