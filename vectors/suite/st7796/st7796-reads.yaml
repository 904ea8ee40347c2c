about: "its number, all of COLMOD, and memory in the format in force (9.3.17, 9.2.8, 8.2.10)"
device: st7796
bus: spi8
steps:
  - {cmd: 0xD3, read: [0x00, 0x77, 0x96], dummy: 8}
  - {cmd: 0x04, read: [0, 0, 0], dummy: 1}
  - {cmd: 0x05, read: [0]}
  - {cmd: 0x0C, read: [0x06]}
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x0C, read: [0x55]}
  - {cmd: 0x2C, data: "F8 00 07 E0 12 34"}
  - {cmd: 0x2E, read: [0xF8, 0x00, 0x07, 0xE0, 0x12, 0x34], dummy: 8}
  - {cmd: 0x3A, data: "66"}
  - {cmd: 0x2E, read: [0xF8, 0, 0, 0, 0xFC, 0, 0x10, 0x44, 0xA0], dummy: 8}
