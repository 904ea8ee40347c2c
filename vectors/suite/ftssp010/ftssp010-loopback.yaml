about: entries of 1 to 32 bits come back through loopback in each SPI mode
device: ftssp010
steps:
  # Mode 0, 1 bit.
  - {reg: CR0, write: 0x10A8}
  - {reg: CR1, write: 0x000000}
  - {reg: DATA+1, write: 0x000000, width: 24}
  - {reg: DATA, write: 0x01}
  - {reg: CR2, write: 0x181}
  - {reg: STATUS, poll: 0x12, within: 20us}
  - expect: {signals: {cs: 0, sck: 0}}
  - {reg: DATA+1, read: 0x000000, width: 24}
  - {reg: DATA, read: 0x01}
  - {reg: CR2, write: 0}
  # Mode 1, 9 bits.
  - {reg: CR0, write: 0x10AA}
  - {reg: CR1, write: 0x080001}
  - {reg: DATA+1, write: 0x000001, width: 24}
  - {reg: DATA, write: 0xA5}
  - {reg: CR2, write: 0x181}
  - {reg: STATUS, poll: 0x12, within: 20us}
  - expect: {signals: {cs: 0, sck: 0}}
  - {reg: DATA+1, read: 0x000001, width: 24}
  - {reg: DATA, read: 0xA5}
  - {reg: CR2, write: 0}
  # Mode 2, 24 bits.
  - {reg: CR0, write: 0x10A9}
  - {reg: CR1, write: 0x170002}
  - {reg: DATA+1, write: 0x00C0FF, width: 24}
  - {reg: DATA, write: 0xEE}
  - {reg: CR2, write: 0x181}
  - {reg: STATUS, poll: 0x12, within: 20us}
  - expect: {signals: {cs: 0, sck: 1}}
  - {reg: DATA+1, read: 0x00C0FF, width: 24}
  - {reg: DATA, read: 0xEE}
  - {reg: CR2, write: 0}
  # Mode 3, 32 bits.
  - {reg: CR0, write: 0x10AB}
  - {reg: CR1, write: 0x1F0003}
  - {reg: DATA+1, write: 0x89ABCD, width: 24}
  - {reg: DATA, write: 0xEF}
  - {reg: CR2, write: 0x181}
  - {reg: STATUS, poll: 0x12, within: 20us}
  - expect: {signals: {cs: 0, sck: 1}}
  - {reg: DATA+1, read: 0x89ABCD, width: 24}
  - {reg: DATA, read: 0xEF}
  - {reg: CR2, write: 0}
