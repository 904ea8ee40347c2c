about: RDID3, read by TI's routine, gives 52h as the first eight of nine bits
device: ti84pce
steps:
  - {reg: 0xF80808, write: 0x0C}
  - {reg: 0xF80818, write: [0xE3, 0x1B, 0xDC]}
  - {reg: 0xF80818, write: [0, 0, 0]}
  - {reg: 0xF80809, write: 0x01}
  - {reg: 0xF80808, write: 0x81}
  - {reg: 0xF8080D, poll: 0, mask: 0xF0, within: 20us}
  - {reg: 0xF8080C, poll: 0, mask: 0x04, within: 20us}
  - {reg: 0xF80808, write: 0x00}
  - {reg: 0xF80818, read: [null, null, null, 0b010, 0b100]}
  - {reg: 0xF80818, read: 0b100, mask: 0b110}
  - {reg: INTSTATUS, read: 2}   # the engine ran on
  # The same routine, as one step.
  - {cmd: 0xDA, read: [0x85]}
