about: "With MV set, columns 0..479 and pages 0..319 cover the screen"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x36, data: [0x28]}
  - {cmd: 0x2A, data: "00 00 01 DF"}
  - {cmd: 0x2B, data: "00 00 01 3F"}
  - {cmd: 0x2C, data: [0x07, 0xE0], repeat: 153599}
  - data: [0xF8, 0x00]
  - expect: {gram: shield-whole-screen.gram.png}
