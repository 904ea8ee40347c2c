about: reset values, identification, and the bits that each register holds
device: pl111
steps:
  - {reg: TIMING0, read: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], stride: 4}
  - {reg: 0xE30FE0, read: [0x11, 0x11, 0x14, 0x00, 0x0D, 0xF0, 0x05, 0xB1], stride: 4}
  - {reg: UPBASE, write: [0xFFFFFFFF, 0xFFFFFFFF], stride: 4}
  - {reg: UPBASE, read: [0xFFFFFFF8, 0xFFFFFFF8], stride: 4}
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802, 0x0001007F], stride: 4}
  - {reg: TIMING0, read: [0x1F0A0338, 0x0402093F, 0x00EF7802, 0x0001007F], stride: 4}
  - {reg: 0x4005, read: 0x09}
  - {reg: PALETTE+0x1FC, write: [0x1234, 0xABCD]}
  - {reg: 0x3FC, read: [0x34, 0x12, 0xCD, 0xAB]}
  - {reg: 0x100, write: 0xFF}
  - {reg: 0x100, read: 0}
  - reset: hard
  - {reg: TIMING0, read: [0, 0, 0, 0, 0, 0], stride: 4}
