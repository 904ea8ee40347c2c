about: "ENDIAN puts the low byte first on 8 lines (ILI9341 8.3.28)"
device: ili9341
bus: i8080
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0xF6, data: [0x01, 0x00, 0x20]}
  - {cmd: 0x2C, data: "00 F8 E0 07 1F 00"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 0, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 0, colour: "#0000FF"}
