about: with FRM565 = 0, bit 0 of a pixel is the lowest bit of all three channels
device: s3c2440
steps:
  - {load: 0x30000000, file: 16bpp.bin}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0000}
  - {reg: LCDCON1, write: 0x179}
  - frames: 1
  - expect: {screen: 16bpp-5551.png}
