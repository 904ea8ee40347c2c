about: "MADCTL 28h turns the picture a quarter turn on the mirrored BGR glass"
device: ili9341
bus: spi8
module: ili9341-240x320
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x36, data: [0x28]}
  - {cmd: 0x2A, data: "00 04 00 0B"}
  - {cmd: 0x2B, data: "00 04 00 3B"}
  - {cmd: 0x2C, data: [0xF8, 0x00], repeat: 448}
  - {cmd: 0x2A, data: "00 0C 00 2B"}
  - {cmd: 0x2B, data: "00 04 00 0B"}
  - {cmd: 0x2C, data: [0x07, 0xE0], repeat: 256}
  - {cmd: 0x2A, data: "00 0C 00 1F"}
  - {cmd: 0x2B, data: "00 1A 00 21"}
  - {cmd: 0x2C, data: [0x00, 0x1F], repeat: 160}
  - frames: 1
  - expect: {glass: ili9341-landscape.glass.png}
