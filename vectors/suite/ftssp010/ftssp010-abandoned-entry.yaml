about: clearing the enable bit, or the reset bit, loses the entry on the wire and keeps the rest
device: ftssp010
steps:
  - {reg: CR0, write: 0x10AB}
  - {reg: CR1, write: 0x07000B}
  - {reg: DATA, write: [0x11, 0x22, 0x33]}
  - {reg: CR2, write: 0x181}
  - wait: 2us
  - {reg: CR2, write: 0x80, width: 8}
  - {until: {cs: 1}, within: 100ns}
  - {reg: STATUS, read: 0x2002}
  - {reg: CR2, write: 0x81, width: 8}
  - wait: 2us
  - {reg: CR2, write: 0xC1, width: 8}
  - {reg: STATUS, poll: 0, mask: 0x1F000, within: 1ms}
  - {reg: STATUS, poll: 0, mask: 0x04, width: 8, within: 1ms}
  - {reg: STATUS, read: 0x12}
  - {reg: DATA, read: 0x33}
