about: "The green tab's glass starts at column 2 and row 1, whichever way up"
device: st7735
bus: spi8
module: st7735-128x160
steps:
  - cmd: 0x11
  - wait: 120ms
  - cmd: 0x29
  - {cmd: 0x3A, data: [0x05]}
  - {cmd: 0x36, data: [0xC8]}
  - {cmd: 0x2A, data: "00 06 00 0D"}
  - {cmd: 0x2B, data: "00 05 00 3C"}
  - {cmd: 0x2C, data: [0xF8, 0x00], repeat: 448}
  - {cmd: 0x2A, data: "00 0E 00 2D"}
  - {cmd: 0x2B, data: "00 05 00 0C"}
  - {cmd: 0x2C, data: [0x07, 0xE0], repeat: 256}
  - {cmd: 0x2A, data: "00 0E 00 21"}
  - {cmd: 0x2B, data: "00 1B 00 22"}
  - {cmd: 0x2C, data: [0x00, 0x1F], repeat: 160}
  - frames: 1
  - expect: {glass: st7735-green-tab.glass.png}
