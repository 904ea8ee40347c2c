about: "The ILI9486 has 16-bit pixels on this bus, which its serial port lacks (ILI9486L 7.5.3)"
device: ili9486
bus: i8080
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "F8 00 07 E0 00 1F"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 0, colour: "#00FF00"}
        - {picture: gram, x: 2, y: 0, colour: "#0000FF"}
  - {cmd: 0xD3, read: [0x00, 0x94, 0x86]}
