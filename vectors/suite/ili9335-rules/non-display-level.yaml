about: "NDL sets the level around a partial image, and neither REV nor CL changes it"
device: ili9335
bus: i8080
steps:
  - {reg: 0x21, write: [0x0000]}
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x80, write: [0x000A]}
  - {reg: 0x61, write: [0x0005]}
  - {reg: 0x07, write: [0x103B]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 9, colour: "#FFFFFF"}
        - {picture: screen, x: 0, y: 10, colour: "#00FFFF"}
        - {picture: screen, x: 0, y: 11, colour: "#FFFFFF"}
  - {reg: 0x61, write: [0x0001]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 9, colour: "#000000"}
        - {picture: screen, x: 0, y: 10, colour: "#00FFFF"}
        - {picture: screen, x: 0, y: 11, colour: "#000000"}
