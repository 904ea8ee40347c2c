about: "settings are taken as a frame starts, and memory as each line is scanned (our choice)"
device: ili9335
bus: i8080
steps:
  - {reg: 0x07, write: [0x0133]}
  - until: {line: 100}
  - {reg: 0x61, write: [0x0001]}
  - {reg: 0x21, write: [0x000A]}
  - {reg: 0x22, write: [0xF800]}   # behind the scan
  - {reg: 0x21, write: [0x00C8]}
  - {reg: 0x22, write: [0x07E0]}   # ahead of it
  - until: {line: 330}
  - expect:
      points:
        - {picture: screen, x: 0, y: 10, colour: "#000000"}
        - {picture: screen, x: 0, y: 200, colour: "#00FF00"}
        - {picture: screen, x: 1, y: 200, colour: "#000000"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 10, colour: "#00FFFF"}
        - {picture: screen, x: 0, y: 200, colour: "#FF00FF"}
        - {picture: screen, x: 1, y: 200, colour: "#FFFFFF"}
