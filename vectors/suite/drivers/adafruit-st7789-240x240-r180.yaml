about: "adafruit-circuitpython-rgb-display 3.14.6 draws a test picture (height 240, y_offset 80, rotation 180)"
device: st7789
bus: spi8
steps:
  - reset: hard
  - wait: 50ms
  - cmd: 0x01
  - cmd: 0x11
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x36, data: "08"}
  - {cmd: 0x2A, data: "00 00 00 F0"}
  - {cmd: 0x2B, data: "00 50 01 40"}
  - cmd: 0x21
  - cmd: 0x13
  - cmd: 0x29
  - {cmd: 0x36, data: "C0"}
  - {cmd: 0x2A, data: "00 00 00 EF"}
  - {cmd: 0x2B, data: "00 50 01 3F"}
  - {cmd: 0x2C, file: pixels/adafruit-st7789-240x240-r180.bin}
  - expect: {gram565: adafruit-st7789-240x240-r180.gram565.png}
