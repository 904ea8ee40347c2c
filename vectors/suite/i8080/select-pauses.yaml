about: "Chip select only pauses a write, and strobes are ignored while it is high (ILI9341 7.1.3)"
device: ili9341
bus: i8080
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "F8 00 07"}
  - pins: {cs: 1, dc: 0}
  - pins: {wr: 0}
  - pins: {wr: 1}
  - data: "E0 00 1F"
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 0, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 0, colour: "#0000FF"}
