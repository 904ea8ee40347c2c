about: half a frame written while the panel scans, to be recorded as waves
device: st7789
bus: spi8
clock: 40MHz
steps:
  - cmd: 0x11
  - {cmd: 0x3A, data: [0x55]}
  - cmd: 0x29
  - {cmd: 0x2C, file: "suite:drivers/pixels/adafruit-st7789-135x240-r90.bin"}
