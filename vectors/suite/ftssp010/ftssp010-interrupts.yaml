about: the thresholds follow the FIFOs; an underrun stays until INTSTATUS is read
device: ftssp010
steps:
  - {reg: CR0, write: 0x10AB}
  - {reg: DATA, write: [1, 2, 3, 4]}
  - {reg: INTCTRL, write: 0x2208}   # send at 2 or fewer, enabled; receive at 4 or more
  - expect: {interrupt: 0}
  - {reg: CR2, write: 0x181}
  - {until: {interrupt: 1}, within: 3us}
  - {reg: STATUS, read: 0x2016}
  - {reg: STATUS, poll: 0, mask: 0x1F000, within: 1ms}
  - {reg: STATUS, poll: 0, mask: 0x04, width: 8, within: 1ms}
  - {reg: INTSTATUS, read: [0xC, 0xC]}
  - {reg: INTCTRL, write: 0x0204}
  - expect: {interrupt: 1}
  - {reg: DATA, read: 1}
  - expect: {interrupt: 0}
  - {reg: INTCTRL, write: 0x0002}
  - {reg: CR0, write: 0x18AB}
  - wait: 30us
  - expect: {interrupt: 1}
  - {reg: INTSTATUS+3, read: 0}
  - expect: {interrupt: 0}
