about: "luma.lcd 2.13.0 draws a test picture (rotate 1)"
device: st7789
bus: spi8
steps:
  - reset: hard
  - {cmd: 0x36, data: "70"}
  - {cmd: 0x3A, data: "06"}
  - {cmd: 0xB2, data: "0C 0C 00 33 33"}
  - {cmd: 0xB7, data: "35"}
  - {cmd: 0xBB, data: "19"}
  - {cmd: 0xC0, data: "2C"}
  - {cmd: 0xC2, data: "01"}
  - {cmd: 0xC3, data: "12"}
  - {cmd: 0xC4, data: "20"}
  - {cmd: 0xC6, data: "0F"}
  - {cmd: 0xD0, data: "A4 A1"}
  - {cmd: 0xE0, data: "D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23"}
  - {cmd: 0xE1, data: "D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23"}
  - cmd: 0x21
  - cmd: 0x11
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 00 00 EF"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0x2C, data: "00 00 00", repeat: 57600}
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 00 00 EF"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0x2C, file: pixels/luma-st7789-240x240-r90.bin}
  - expect: {gram565: luma-st7789-240x240-r90.gram565.png}
