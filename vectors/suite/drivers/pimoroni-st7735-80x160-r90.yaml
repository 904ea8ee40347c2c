about: "st7735 1.0.0 (Pimoroni) draws a test picture (defaults, with a reset pin)"
device: st7735
bus: spi8
steps:
  - reset: hard
  - wait: 500ms
  - reset: hard
  - wait: 500ms
  - cmd: 0x01
  - wait: 150ms
  - cmd: 0x11
  - wait: 500ms
  - {cmd: 0xB1, data: "01 2C 2D"}
  - {cmd: 0xB2, data: "01 2C 2D"}
  - {cmd: 0xB3, data: "01 2C 2D 01 2C 2D"}
  - {cmd: 0xB4, data: "07"}
  - {cmd: 0xC0, data: "A2 02 84"}
  - {cmd: 0xC1, data: "0A 00"}
  - {cmd: 0xC3, data: "8A 2A"}
  - {cmd: 0xC4, data: "8A EE"}
  - {cmd: 0xC5, data: "0E"}
  - cmd: 0x21
  - {cmd: 0x36, data: "C8"}
  - {cmd: 0x3A, data: "05"}
  - {cmd: 0x2A, data: "00 1A 00 69"}
  - {cmd: 0x2B, data: "00 01 00 A0"}
  - {cmd: 0xE0, data: "02 1C 07 12 37 32 29 2D 29 25 2B 39 00 01 03 10"}
  - {cmd: 0xE1, data: "03 1D 07 06 2E 2C 29 2D 2E 2E 37 3F 00 00 02 10"}
  - cmd: 0x13
  - wait: 100ms
  - cmd: 0x29
  - wait: 100ms
  - {cmd: 0x2A, data: "00 1A 00 69"}
  - {cmd: 0x2B, data: "00 01 00 A0"}
  - {cmd: 0x2C, file: pixels/pimoroni-st7735-80x160-r90.bin}
  - expect: {gram565: pimoroni-st7735-80x160-r90.gram565.png}
