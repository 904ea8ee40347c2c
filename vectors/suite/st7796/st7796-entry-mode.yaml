about: "the sixth bit of red and blue is 0, 1, their top bit, or green's lowest (9.3.8)"
device: st7796
bus: spi9
steps:
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x2C, data: "84 10 08 21"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#828282"}
        - {picture: gram, x: 1, y: 0, colour: "#080408"}
  - {cmd: 0xB7, data: "46"}
  - {cmd: 0x2C, data: "84 10 08 21"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#868286"}
        - {picture: gram, x: 1, y: 0, colour: "#0C040C"}
  - {cmd: 0xB7, data: "86"}
  - {cmd: 0x2C, data: "84 10 08 21"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#868286"}
        - {picture: gram, x: 1, y: 0, colour: "#080408"}
  - {cmd: 0xB7, data: "C6"}
  - {cmd: 0x2C, data: "84 10 08 21"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#828282"}
        - {picture: gram, x: 1, y: 0, colour: "#0C040C"}
