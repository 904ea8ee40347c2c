about: each FIFO holds 16 entries in order; a 17th push is dropped and an empty read gives 0
device: ftssp010
steps:
  - {reg: CR0, write: 0x10AB}
  - {reg: CR1, write: 0x070001}
  - {reg: DATA, write: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]}
  - {reg: STATUS, read: 0x10000}
  - {reg: CR2, write: 0x181}
  - {reg: STATUS, poll: 0, mask: 0x1F000, within: 1ms}
  - {reg: STATUS, poll: 0, mask: 0x04, width: 8, within: 1ms}
  - {reg: STATUS, read: 0x103}
  - {reg: DATA, read: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 0]}
  - {reg: CR2, write: 0}
  - {reg: DATA, write: [1, 2]}
  - {reg: CR2, write: 0x08}
  - {reg: STATUS, read: 0x2}
