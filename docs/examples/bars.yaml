about: three bars on a 1.14" module, from a driver that forgot its offset and INVON
device: st7789
bus: spi8
module: st7789-135x240
clock: 4MHz
steps:
  - wait: 1ms
  - reset: hard
  - wait: 120ms
  - cmd: 0x11                                     # SLPOUT
  - wait: 120ms
  - {cmd: 0x3A, data: [0x55]}                     # 16 bits a pixel
  - cmd: 0x29                                     # DISPON
  - {cmd: 0x2A, data: "00 00 00 86"}              # columns 0 to 134
  - {cmd: 0x2B, data: "00 00 00 EF"}              # rows 0 to 239
  - {cmd: 0x2C, data: [0xF8, 0x00], repeat: 10800}
  - {data: [0x07, 0xE0], repeat: 10800}
  - {data: [0x00, 0x1F], repeat: 10800}
