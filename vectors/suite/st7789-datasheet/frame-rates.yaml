about: "A frame's length follows RTN, the porches and the divider, and idle and partial mode may have their own"
device: st7789
bus: spi8
steps:
  # 490 clocks x 344 lines
  - until: {frame_start: 1}
  - wait: 16.855ms
  - {until: {frame_start: 1}, within: 2us}
  - {cmd: 0xC6, data: [0x01]}
  - {cmd: 0xB2, data: "00 03 01 12 21"}
  # 266 x (1 + 320 + 3)
  - until: {frame_start: 1}
  - wait: 8.617ms
  - {until: {frame_start: 1}, within: 2us}
  - {cmd: 0xB3, data: "10 02 03"}
  - cmd: 0x39
  # 282 x (4 + 320 + 8)
  - until: {frame_start: 1}
  - wait: 9.361ms
  - {until: {frame_start: 1}, within: 2us}
  - {cmd: 0xB3, data: [0x11]}
  - cmd: 0x12
  # 2 x 298 x (8 + 320 + 4)
  - until: {frame_start: 1}
  - wait: 19.786ms
  - {until: {frame_start: 1}, within: 2us}
