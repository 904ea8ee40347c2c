about: idle mode takes its frame rate from B2h, here 117 Hz, while B1h asks for 28 Hz
device: ili9486
bus: spi8
steps:
  - {cmd: 0xB1, data: [0x00]}
  - {cmd: 0xB2, data: [0xF0]}
  - cmd: 0x39
  - until: {frame_start: 1}
  - wait: 8ms
  - {until: {frame_start: 1}, within: 1ms}
