device: ili9486
bus: spi16
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: [0x07, 0xE0]}
  - expect: {points: [{picture: gram, x: 0, y: 0, colour: "#00FF00"}]}
