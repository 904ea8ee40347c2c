about: reset values, the bits that exist, and the read masks of CR0
device: ftssp010
steps:
  - {reg: CR0, read: [0x182B, 0x2000B, 0x100, 0x2, 0x21, 0], stride: 4}
  - {reg: 0x1C, read: 0x0E0F0F1F, width: 32}
  - {reg: REVISION, read: [0x00012100, 0x0E0F0F1F, 0], stride: 4}
  - {reg: 0xF80804, read: 0x0B}
  - {reg: CR1, write: 0xFFFFFFFF}
  - {reg: CR1, read: 0x007FFFFF}
  - {reg: CR2, write: 0xFFFFFF7E}
  - {reg: CR2, read: 0xF02}
  - {reg: INTCTRL, write: 0xFFFFFFFF}
  - {reg: INTCTRL, read: 0x1FFBF}
  - {reg: CR0, write: 0x0FFF}
  - {reg: CR0, read: 0x018C}
  - {reg: CR0, write: 0x1FFF}
  - {reg: CR0, read: 0x18EF}
  - {reg: CR0, write: 0x9FFF}
  - {reg: CR0, read: 0x9BEF}
  - {reg: CR0, write: 0x2FFF}
  - {reg: CR0, read: 0x20AC}
  - {reg: CR0, write: 0x3FFF}
  - {reg: CR0, read: 0x33FC}
  - {reg: CR0, write: 0x5FFF}
  - {reg: CR0, read: 0x54C0}
  - {reg: CR0, write: 0x6FFF}
  - {reg: CR0, read: 0x63AC}
  - reset: hard
  - {reg: CR0, read: [0x182B, 0x2000B, 0x100, 0x2, 0x21, 0], stride: 4}
