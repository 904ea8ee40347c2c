about: with BSWP = 1 and HWSWP = 0 a word of 1-bit pixels holds P25..P32, P17..P24, P9..P16, P1..P8, bit 31 first
device: s3c2440
steps:
  - {load: 0x30000000, file: 1bpp-bswp.bin}
  - {reg: PALETTE, write: [0x0843, 0xA67A]}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x40, 0x4], stride: 4}
  - {reg: LCDCON5, write: 0x0802}
  - {reg: LCDCON1, write: 0x171}
  - frames: 1
  - expect: {screen: 1bpp.png}
