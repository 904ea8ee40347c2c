about: 4-bit pixels go through the palette, in every byte and pixel order
device: pl111
steps:
  - {reg: PALETTE, write: [
      0x0843, 0xA67A, 0x44B1, 0xE2E8, 0x811F, 0x1F56, 0xBD8D, 0x5BC4,
      0xF9FB, 0x9832, 0x3669, 0xD4A0, 0x72D7, 0x110E, 0xAF45, 0x4D7C]}
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  # BEBO = 0, BEPO = 0
  - {load: 0xD00000, file: 4bpp.bin}
  - {reg: UPBASE, write: 0xD00000}
  - {reg: CONTROL, write: 0x925}
  - frames: 1
  - expect: {screen: 4bpp.png}
  # BEBO = 0, BEPO = 1
  - {load: 0xD10000, file: 4bpp-bepo.bin}
  - {reg: UPBASE, write: 0xD10000}
  - {reg: CONTROL, write: 0xD25}
  - frames: 1
  - expect: {screen: 4bpp.png}
  # BEBO = 1, BEPO = 0
  - {load: 0xD20000, file: 4bpp-bebo.bin}
  - {reg: UPBASE, write: 0xD20000}
  - {reg: CONTROL, write: 0xB25}
  - frames: 1
  - expect: {screen: 4bpp.png}
  # BEBO = 1, BEPO = 1
  - {load: 0xD30000, file: 4bpp-bebo-bepo.bin}
  - {reg: UPBASE, write: 0xD30000}
  - {reg: CONTROL, write: 0xF25}
  - frames: 1
  - expect: {screen: 4bpp.png}
