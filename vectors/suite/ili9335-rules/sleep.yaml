about: "SLP blanks the screen, keeps memory, and lets only R10 be written"
device: ili9335
bus: i8080
steps:
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x07, write: [0x0133]}
  - {reg: 0x10, write: [0x0002]}
  - {reg: 0x22, write: [0x07E0]}
  - {reg: 0x61, write: [0x0001]}
  - {reg: 0x61, read: [0x0000]}
  - {reg: 0x00, read: [0x9335]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 0, colour: "#000000"}
  - {reg: 0x10, write: [0x0000]}
  - {reg: 0x22, write: [0x001F]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 1, y: 0, colour: "#0000FF"}
