about: "a read is RGB565 whatever TRI says, and BGR and SS act on it"
device: ili9335
bus: i8080
steps:
  - {reg: 0x03, write: [0xC030]}
  - {reg: 0x22, data: "FC 54 0C"}   # levels 63, 21, 3
  - {reg: 0x20, write: [0x0000]}
  - {reg: 0x22, read: [0x0000, 0xFAA1]}
  - {reg: 0x03, write: [0x1030]}
  - {reg: 0x22, read: [0xFAA1, 0x0ABF]}
  - {reg: 0x01, write: [0x0100]}
  - {reg: 0x22, read: [0x0ABF, 0x0000]}
  - {reg: 0x20, write: [0x00EF]}
  - {reg: 0x22, read: [0x0000, 0x0ABF]}
