about: with BPP24BL = 0 a pixel is the low three bytes of its word
device: s3c2440
steps:
  - {load: 0x30000000, file: 24bpp-low.bin}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x800, 0x80], stride: 4}
  - {reg: LCDCON5, write: 0x0000}
  - {reg: LCDCON1, write: 0x17B}
  - frames: 1
  - expect: {screen: 24bpp.png}
