about: with BSWP = 0 and HWSWP = 0 a word of 2-bit pixels holds P1..P16, bit 31 first
device: s3c2440
steps:
  - {load: 0x30000000, file: 2bpp.bin}
  - {reg: PALETTE, write: [0x0843, 0xA67A, 0x44B1, 0xE2E8]}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x80, 0x8], stride: 4}
  - {reg: LCDCON5, write: 0x0800}
  - {reg: LCDCON1, write: 0x173}
  - frames: 1
  - expect: {screen: 2bpp.png}
