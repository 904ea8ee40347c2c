about: 24-bit pixels lose their low bits
device: pl111
steps:
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  # One pixel a word.
  - {load: 0xD00000, file: 24bpp.bin}
  - {reg: UPBASE, write: 0xD00000}
  - {reg: CONTROL, write: 0x92B}
  - frames: 1
  - expect: {screen: colour.png}
  # BEBO, BEPO and long bursts change nothing.
  - {load: 0xD10000, file: 24bpp.bin}
  - {reg: UPBASE, write: 0xD10000}
  - {reg: CONTROL, write: 0x10F2B}
  - frames: 1
  - expect: {screen: colour.png}
