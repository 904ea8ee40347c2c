about: "Every read of registers, after a reset"
device: st7789
bus: spi9
steps:
  - {cmd: 0x04, read: [0x85, 0x85, 0x52], dummy: 1}
  - {cmd: 0x09, read: [0x00, 0x61, 0x00, 0x00], dummy: 1}
  - {cmd: 0x0A, read: [0x08], dummy: 0}
  - {cmd: 0x0B, read: [0x00], dummy: 0}
  - {cmd: 0x0C, read: [0x06], dummy: 0}
  - {cmd: 0x0D, read: [0x00], dummy: 0}
  - {cmd: 0x0E, read: [0x00], dummy: 0}
  - {cmd: 0x0F, read: [0x00], dummy: 0}
  - {cmd: 0x52, read: [0x00], dummy: 0}
  - {cmd: 0x54, read: [0x00], dummy: 0}
  - {cmd: 0x56, read: [0x00], dummy: 0}
  - {cmd: 0x5F, read: [0x00], dummy: 0}
  - {cmd: 0x68, read: [0x00], dummy: 0}
  - {cmd: 0xDA, read: [0x85], dummy: 0}
  - {cmd: 0xDB, read: [0x85], dummy: 0}
  - {cmd: 0xDC, read: [0x52], dummy: 0}
