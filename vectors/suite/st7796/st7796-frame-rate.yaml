about: "10 MHz / ((168 + RTN + 32 x (15 - FRS)) x 484), and a divider in normal mode only (9.3.2)"
device: st7796
bus: spi8
steps:
  - until: {frame_start: 1}
  - wait: 16.645ms
  - {until: {frame_start: 1}, within: 10us}
  - {cmd: 0xB1, data: "F1 00"}
  - until: {frame_start: 1}
  - wait: 16.26ms
  - {until: {frame_start: 1}, within: 10us}
  - {cmd: 0xB2, data: "03 1F"}
  - cmd: 0x39
  - until: {frame_start: 1}
  - wait: 9.63ms
  - {until: {frame_start: 1}, within: 10us}
