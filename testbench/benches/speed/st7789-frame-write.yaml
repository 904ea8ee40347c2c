about: whole frames at 16 bits a pixel, back to back at 40 MHz, while the panel scans
device: st7789
bus: spi8
clock: 40MHz
steps:
  - cmd: 0x11
  - {cmd: 0x3A, data: [0x55]}
  - cmd: 0x29
  - {cmd: 0x2C, file: "suite:drivers/pixels/adafruit-st7789-240x320.bin", repeat: 4}
