about: a driver's start-up, which is nearly all waiting
device: st7789
bus: spi8
steps:
  - cmd: 0x01
  - wait: 150ms
  - cmd: 0x11
  - wait: 120ms
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x36, data: [0x08]}
  - cmd: 0x21
  - cmd: 0x13
  - wait: 10ms
  - cmd: 0x29
  - wait: 120ms
