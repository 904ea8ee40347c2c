about: "In the reset format three words carry two pixels"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - {cmd: 0x2C, data: "FC 80 04 08 40 FC"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF8204"}
        - {picture: gram, x: 1, y: 0, colour: "#0841FF"}
        - {picture: gram, x: 2, y: 0, colour: "#000000"}
