about: INT_FrSyn comes as each frame ends, and is cleared at its source first
device: s3c2440
steps:
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0800}
  - {reg: LCDCON1, write: 0x179}
  # A frame takes 64.24 us.
  - wait: 64us
  - {reg: LCDSRCPND, read: 0, mask: 2}
  - {reg: LCDSRCPND, poll: 2, mask: 2, within: 300ns}
  - {reg: LCDINTPND, read: 0}
  - expect: {interrupt: 0}
  - {reg: LCDINTMSK, write: 1}
  - {until: {interrupt: 1}, within: 50ns}
  - {reg: LCDINTPND, write: 2}
  - wait: 50ns
  - {reg: LCDINTPND, read: 2}
  - {reg: LCDSRCPND, write: 2}
  - {reg: LCDINTPND, write: 2}
  - wait: 63us
  - expect: {interrupt: 0}
  - {until: {interrupt: 1}, within: 2us}
  - {reg: LCDCON5, read: 0, mask: 0x18000}   # vertical sync
