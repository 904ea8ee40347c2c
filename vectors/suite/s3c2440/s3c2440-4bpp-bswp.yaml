about: with BSWP = 1 and HWSWP = 0 a word of 4-bit pixels holds P7, P8, P5, P6, P3, P4, P1, P2, bit 31 first
device: s3c2440
steps:
  - {load: 0x30000000, file: 4bpp-bswp.bin}
  - {reg: PALETTE, write: [
      0x0843, 0xA67A, 0x44B1, 0xE2E8, 0x811F, 0x1F56, 0xBD8D, 0x5BC4,
      0xF9FB, 0x9832, 0x3669, 0xD4A0, 0x72D7, 0x110E, 0xAF45, 0x4D7C]}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x100, 0x10], stride: 4}
  - {reg: LCDCON5, write: 0x0802}
  - {reg: LCDCON1, write: 0x175}
  - frames: 1
  - expect: {screen: 4bpp.png}
