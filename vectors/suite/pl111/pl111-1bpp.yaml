about: 1-bit pixels go through the palette, in every byte and pixel order
device: pl111
steps:
  - {reg: PALETTE, write: [0x0843, 0xA67A]}
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  # BEBO = 0, BEPO = 0
  - {load: 0xD00000, file: 1bpp.bin}
  - {reg: UPBASE, write: 0xD00000}
  - {reg: CONTROL, write: 0x921}
  - frames: 1
  - expect: {screen: 1bpp.png}
  # BEBO = 0, BEPO = 1
  - {load: 0xD10000, file: 1bpp-bepo.bin}
  - {reg: UPBASE, write: 0xD10000}
  - {reg: CONTROL, write: 0xD21}
  - frames: 1
  - expect: {screen: 1bpp.png}
  # BEBO = 1, BEPO = 0
  - {load: 0xD20000, file: 1bpp-bebo.bin}
  - {reg: UPBASE, write: 0xD20000}
  - {reg: CONTROL, write: 0xB21}
  - frames: 1
  - expect: {screen: 1bpp.png}
  # BEBO = 1, BEPO = 1
  - {load: 0xD30000, file: 1bpp-bebo-bepo.bin}
  - {reg: UPBASE, write: 0xD30000}
  - {reg: CONTROL, write: 0xF21}
  - frames: 1
  - expect: {screen: 1bpp.png}
