about: 16-bit pixels as 1:5:5:5
device: pl111
steps:
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  # The low half first.
  - {load: 0xD00000, file: 1555.bin}
  - {reg: UPBASE, write: 0xD00000}
  - {reg: CONTROL, write: 0x929}
  - frames: 1
  - expect: {screen: colour.png}
  # BEBO puts the high half first; BEPO does nothing.
  - {load: 0xD10000, file: 1555-bebo.bin}
  - {reg: UPBASE, write: 0xD10000}
  - {reg: CONTROL, write: 0xF29}
  - frames: 1
  - expect: {screen: colour.png}
