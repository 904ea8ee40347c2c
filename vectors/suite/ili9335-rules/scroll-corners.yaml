about: "VL needs VLE, and counts modulo 320"
device: ili9335
bus: i8080
steps:
  - {reg: 0x21, write: [0x0000]}
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x6A, write: [0x0001]}
  - {reg: 0x07, write: [0x0133]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 319, colour: "#000000"}
  - {reg: 0x61, write: [0x0002]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 0, y: 319, colour: "#FF0000"}
  - {reg: 0x6A, write: [0x01FF]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 129, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 319, colour: "#000000"}
