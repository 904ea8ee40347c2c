about: whether an entry starts, for each state of the enables and the FIFOs
device: ftssp010
steps:
  # Neither enable: nothing starts.
  - {reg: DATA, write: 5}
  - {reg: CR2, write: 0x001}
  - wait: 5us
  - {reg: STATUS, read: 0x1002}
  # Receiving alone, with an entry waiting: 16 come in and nothing is popped.
  - {reg: CR2, write: 0x081}
  - wait: 40us
  - {reg: STATUS, read: 0x1103}
  # Both, with the receive FIFO full: the entry waits until there is room.
  - {reg: CR2, write: 0x181}
  - wait: 5us
  - {reg: STATUS, read: 0x1103}
  - {reg: DATA, read: null}
  - wait: 5us
  - {reg: STATUS, read: 0x0103}
  # Receiving alone, with nothing waiting: it stops at 15.
  - {reg: CR2, write: 0}
  - {reg: CR2, write: 0x085}
  - wait: 40us
  - {reg: STATUS, read: 0x00F2}
  - {reg: INTSTATUS, read: 0}
  # Sending alone, with nothing waiting: no underrun.
  - {reg: CR2, write: 0}
  - {reg: CR2, write: 0x100}
  - {reg: CR2, write: 0x105}
  - wait: 5us
  - {reg: STATUS, read: 0x0002}
  - {reg: INTSTATUS, read: 0}
  # Both, with nothing waiting: it runs on only in flash mode, and flags an underrun.
  - {reg: CR0, write: 0x102B}
  - {reg: CR2, write: 0x181}
  - wait: 5us
  - {reg: STATUS, read: 0x0002}
  - {reg: CR0, write: 0x182B}
  - wait: 40us
  - {reg: STATUS, read: 0x00F2}
  - {reg: INTSTATUS, read: [2, 0]}
