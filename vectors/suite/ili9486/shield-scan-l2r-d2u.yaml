about: "Waveshare's scan direction L2R_D2U: writing starts at the bottom left of the glass"
device: ili9486
bus: spi16
clock: 20MHz
module: ili9486-320x480
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0xB6, data: [0x00, 0x62]}
  - {cmd: 0x36, data: [0x08]}
  # A letter F.
  - {cmd: 0x2A, data: "00 04 00 0B"}
  - {cmd: 0x2B, data: "00 04 00 3B"}
  - {cmd: 0x2C, data: [0xF8, 0x00], repeat: 448}
  - {cmd: 0x2A, data: "00 0C 00 2B"}
  - {cmd: 0x2B, data: "00 04 00 0B"}
  - {cmd: 0x2C, data: [0x07, 0xE0], repeat: 256}
  - {cmd: 0x2A, data: "00 0C 00 1F"}
  - {cmd: 0x2B, data: "00 1A 00 21"}
  - {cmd: 0x2C, data: [0x00, 0x1F], repeat: 160}
  - frames: 1
  - expect: {glass: shield-scan-l2r-d2u.glass.png}
  # The same view by MADCTL alone.
  - {cmd: 0x2A, data: "00 04 00 2B"}
  - {cmd: 0x2B, data: "00 04 00 3B"}
  - {cmd: 0x2C, data: [0x00, 0x00], repeat: 2240}
  - {cmd: 0xB6, data: [0x00, 0x02]}
  - {cmd: 0x36, data: [0xC8]}
  - {cmd: 0x2A, data: "00 04 00 0B"}
  - {cmd: 0x2B, data: "00 04 00 3B"}
  - {cmd: 0x2C, data: [0xF8, 0x00], repeat: 448}
  - {cmd: 0x2A, data: "00 0C 00 2B"}
  - {cmd: 0x2B, data: "00 04 00 0B"}
  - {cmd: 0x2C, data: [0x07, 0xE0], repeat: 256}
  - {cmd: 0x2A, data: "00 0C 00 1F"}
  - {cmd: 0x2B, data: "00 1A 00 21"}
  - {cmd: 0x2C, data: [0x00, 0x1F], repeat: 160}
  - frames: 1
  - expect: {glass: shield-scan-l2r-d2u.glass.png}
