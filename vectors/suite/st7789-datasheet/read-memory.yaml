about: "Memory reads back as three bytes a pixel through the window, and 3Eh reads on"
device: st7789
bus: spi9
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2A, data: "00 EE 00 EF"}
  - {cmd: 0x2B, data: "00 05 00 06"}
  - {cmd: 0x2C, data: "F8 00 07 E0 00 1F 84 10"}
  - {cmd: 0x3A, data: [0x66]}
  - {cmd: 0x2E, read: [0xF8, 0x00, 0x00, 0x04, 0xFC, 0x04, 0x00, 0x00, 0xF8], dummy: 8}
  - {cmd: 0x3E, read: [0x80, 0x80, 0x80, 0xF8, 0x00, 0x00], dummy: 8}
  # A write goes on from where the read stopped.
  - {cmd: 0x2E, read: [null, null, null, null, null, null]}
  - {cmd: 0x3C, data: "FC FC FC"}
  - expect:
      points:
        - {picture: gram, x: 238, y: 6, colour: "#FFFFFF"}
