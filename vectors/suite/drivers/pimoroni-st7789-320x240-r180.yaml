about: "st7789 1.0.1 (Pimoroni) draws a test picture (320x240, rotation 180)"
device: st7789
bus: spi8
steps:
  - cmd: 0x01
  - wait: 150ms
  - {cmd: 0x36, data: "70"}
  - {cmd: 0xB2, data: "0C 0C 00 33 33"}
  - {cmd: 0x3A, data: "05"}
  - {cmd: 0xB7, data: "14"}
  - {cmd: 0xBB, data: "37"}
  - {cmd: 0xC0, data: "2C"}
  - {cmd: 0xC2, data: "01"}
  - {cmd: 0xC3, data: "12"}
  - {cmd: 0xC4, data: "20"}
  - {cmd: 0xD0, data: "A4 A1"}
  - {cmd: 0xC6, data: "0F"}
  - {cmd: 0xE0, data: "D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23"}
  - {cmd: 0xE1, data: "D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23"}
  - cmd: 0x21
  - cmd: 0x11
  - cmd: 0x29
  - wait: 100ms
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0x2C, file: pixels/pimoroni-st7789-320x240-r180.bin}
  - expect: {gram565: pimoroni-st7789-320x240-r180.gram565.png}
