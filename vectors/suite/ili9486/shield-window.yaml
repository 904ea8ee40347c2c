about: "Columns 100..199 and pages 50..59: the pixel after column 199 goes to column 100, one page down; 3Ch resumes and 2Ch starts again"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x36, data: [0x28]}
  - cmd: 0x2A
  # The words 0000h, 0064h, 0000h, 00C7h.
  - {bits: "00000000 00000000 00000000 01100100 00000000 00000000 00000000 11000111", dc: 1}
  - pins: {cs: 1}
  - {cmd: 0x2B, data: "00 32 00 3B"}
  - {cmd: 0x2C, data: [0xF8, 0x00], repeat: 100}
  - data: [0x07, 0xE0]
  - cmd: 0x00
  - {cmd: 0x3C, data: [0x00, 0x1F], repeat: 898}
  - data: [0xFF, 0xFF]
  # With MV a page is a column of memory.
  - expect:
      points:
        - {picture: gram, x: 50, y: 99, colour: "#000000"}
        - {picture: gram, x: 49, y: 100, colour: "#000000"}
        - {picture: gram, x: 50, y: 100, colour: "#FF0000"}
        - {picture: gram, x: 50, y: 199, colour: "#FF0000"}
        - {picture: gram, x: 50, y: 200, colour: "#000000"}
        - {picture: gram, x: 51, y: 100, colour: "#00FF00"}
        - {picture: gram, x: 51, y: 101, colour: "#0000FF"}
        - {picture: gram, x: 59, y: 198, colour: "#0000FF"}
        - {picture: gram, x: 59, y: 199, colour: "#FFFFFF"}
        - {picture: gram, x: 60, y: 100, colour: "#000000"}
  # Past its last pixel the window starts over.
  - data: [0x07, 0xE0, 0x07, 0xE0]
  - {cmd: 0x2C, data: [0xFF, 0xFF]}
  - expect:
      points:
        - {picture: gram, x: 50, y: 100, colour: "#FFFFFF"}
        - {picture: gram, x: 50, y: 101, colour: "#00FF00"}
        - {picture: gram, x: 50, y: 102, colour: "#FF0000"}
