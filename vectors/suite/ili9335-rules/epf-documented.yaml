about: "without quirks, EPF chooses the sixth bit of red and blue"
device: ili9335
bus: i8080
quirks: false
steps:
  - {reg: 0x05, write: [0x0000]}
  - {reg: 0x22, write: [0x8021, 0x0810]}   # fields 16, 1, 1 and 1, 0, 16
  - {reg: 0x05, write: [0x0001]}
  - {reg: 0x22, write: [0x8021, 0x0810]}
  - {reg: 0x05, write: [0x0002]}
  - {reg: 0x22, write: [0x8021, 0x0810]}
  - {reg: 0x05, write: [0x0003]}
  - {reg: 0x22, write: [0x8021, 0x0810]}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#820408"}   # levels 32, 1, 2
        - {picture: gram, x: 1, y: 0, colour: "#080082"}
        - {picture: gram, x: 2, y: 0, colour: "#86040C"}   # 33, 1, 3
        - {picture: gram, x: 3, y: 0, colour: "#0C0086"}
        - {picture: gram, x: 4, y: 0, colour: "#860408"}   # 33, 1, 2
        - {picture: gram, x: 5, y: 0, colour: "#080086"}
        - {picture: gram, x: 6, y: 0, colour: "#86040C"}   # 33, 1, 3
        - {picture: gram, x: 7, y: 0, colour: "#080082"}
