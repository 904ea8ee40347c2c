about: "The ST7796 reads memory in the format of COLMOD (ST7796S 8.2.8, 8.2.10)"
device: st7796
bus: i8080-16
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "F8 1F 12 34"}
  - {cmd: 0x2E, read: [0xF8, 0x1F, 0x12, 0x34]}
