about: with BSWP = 0 and HWSWP = 1 a word of 16-bit pixels holds P2, P1, bit 31 first
device: s3c2440
steps:
  - {load: 0x30000000, file: 16bpp-hwswp.bin}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0801}
  - {reg: LCDCON1, write: 0x179}
  - frames: 1
  - expect: {screen: 16bpp.png}
