about: "its identity, 12-bit pixels, 16 dummy clocks before memory, and 60 frames a second"
device: gc9a01
bus: spi9
steps:
  - {cmd: 0x04, read: [0x00, 0x9A, 0x01], dummy: 1}
  - {cmd: 0xDB, read: [0x9A]}
  - {cmd: 0x09, read: [0x00, 0x61, 0x00, 0x00], dummy: 1}
  - {cmd: 0x3A, data: "03"}
  - {cmd: 0x2C, data: "F8 41 0C"}
  - {cmd: 0x2E, read: [0xFC, 0x88, 0x44, 0x10, 0x00, 0xCC], dummy: 16}
  - until: {frame_start: 1}
  - wait: 16.66ms
  - {until: {frame_start: 1}, within: 10us}
