about: "Identity and status after a reset, and 70 frames a second"
device: ili9341
bus: spi8
steps:
  - {cmd: 0x04, read: [0x00, 0x00, 0x00], dummy: 1}
  - {cmd: 0xD3, read: [0x00, 0x93, 0x41], dummy: 8}
  - {cmd: 0x09, read: [0x00, 0x61, 0x00, 0x00], dummy: 1}
  - {cmd: 0x0A, read: [0x08]}
  - {cmd: 0x0C, read: [0x06]}
  # 615 kHz / (27 x 324)
  - until: {frame_start: 1}
  - wait: 14.22ms
  - {until: {frame_start: 1}, within: 10us}
