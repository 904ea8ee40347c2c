about: "adafruit-circuitpython-rgb-display 3.14.6 draws a test picture (135x240, x_offset 53, y_offset 40, rotation 90)"
device: st7789
bus: spi8
steps:
  - reset: hard
  - wait: 50ms
  - cmd: 0x01
  - cmd: 0x11
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x36, data: "08"}
  - {cmd: 0x2A, data: "00 35 00 BC"}
  - {cmd: 0x2B, data: "00 28 01 18"}
  - cmd: 0x21
  - cmd: 0x13
  - cmd: 0x29
  - {cmd: 0x36, data: "C0"}
  - {cmd: 0x2A, data: "00 35 00 BB"}
  - {cmd: 0x2B, data: "00 28 01 17"}
  - {cmd: 0x2C, file: pixels/adafruit-st7789-135x240-r90.bin}
  - expect: {gram565: adafruit-st7789-135x240-r90.gram565.png}
