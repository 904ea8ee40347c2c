about: "E8h and 0Ch after a reset (9.2.30, 9.1.7)"
device: st7789
bus: spi8
steps:
  - {cmd: 0x0C, read: [0x06]}
  - expect: {signals: {reg_e8: 0x93000000}}
