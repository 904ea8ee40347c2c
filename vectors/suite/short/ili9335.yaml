about: a few thousand clocks that reach every block, for the slow engines
device: ili9335
bus: i8080
steps:
  - {reg: 0x00, read: [0x9335]}
  - {reg: 0x07, write: [0x0133]}
  - {reg: 0x0A, write: [0x0008]}
  - {reg: 0x51, write: [1]}
  - {reg: 0x22, write: [0x07E0, 0x0000, 0xFFFF]}
  - {reg: 0x20, write: [0]}
  - {reg: 0x22, read: [null, 0x07E0]}
  - wait: 600us
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#00FF00"}
        - {picture: gram, x: 0, y: 1, colour: "#FFFFFF"}
