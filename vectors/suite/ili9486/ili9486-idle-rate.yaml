about: "idle and partial mode have a divider and a line length of their own, and B1h's rate"
device: ili9486
bus: spi8
steps:
  - {cmd: 0xB1, data: "F0 11"}
  - {cmd: 0xB2, data: "01 11"}
  - {cmd: 0xB3, data: "00 1F"}
  - cmd: 0x39
  # Half of 117 Hz.
  - until: {frame_start: 1}
  - wait: 17.08ms
  - {until: {frame_start: 1}, within: 10us}
  - cmd: 0x12
  # 31 clocks a line in place of 17: 353 + 14 x 20 steps.
  - until: {frame_start: 1}
  - wait: 15.31ms
  - {until: {frame_start: 1}, within: 20us}
