about: "70 frames a second after a reset, and 62 with Waveshare's B1h"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - until: {frame_start: 1}
  - wait: 14.2ms
  - {until: {frame_start: 1}, within: 0.1ms}
  - {cmd: 0xB1, data: [0xA0, 0x11]}
  - until: {frame_start: 1}
  - wait: 16.05ms
  - {until: {frame_start: 1}, within: 0.1ms}
