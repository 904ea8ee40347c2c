about: "adafruit-circuitpython-rgb-display 3.14.6 draws a test picture (ST7735R, x_offset 2, y_offset 1, rotation 270)"
device: st7735
bus: spi8
steps:
  - reset: hard
  - wait: 50ms
  - cmd: 0x01
  - cmd: 0x11
  - {cmd: 0x36, data: "C8"}
  - {cmd: 0x3A, data: "05"}
  - {cmd: 0xB4, data: "07"}
  - {cmd: 0xB1, data: "01 2C 2D"}
  - {cmd: 0xB2, data: "01 2C 2D"}
  - {cmd: 0xB3, data: "01 2C 2D 01 2C 2D"}
  - {cmd: 0xC0, data: "02 02 84"}
  - {cmd: 0xC1, data: "C5"}
  - {cmd: 0xC2, data: "0A 00"}
  - {cmd: 0xC3, data: "8A 2A"}
  - {cmd: 0xC4, data: "8A EE"}
  - {cmd: 0xC5, data: "0E"}
  - cmd: 0x20
  - {cmd: 0xE0, data: "02 1C 07 12 37 32 29 2D 29 25 2B 39 00 01 03 10"}
  - {cmd: 0xE1, data: "03 1D 07 06 2E 2C 29 2D 2E 2E 37 3F 00 00 02 10"}
  - {cmd: 0x2A, data: "00 00 00 7F"}
  - {cmd: 0x2B, data: "00 00 00 9F"}
  - cmd: 0x13
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 02 00 81"}
  - {cmd: 0x2B, data: "00 01 00 A0"}
  - {cmd: 0x2C, file: pixels/adafruit-st7735r-128x160-r270.bin}
  - expect: {gram565: adafruit-st7735r-128x160-r270.gram565.png}
