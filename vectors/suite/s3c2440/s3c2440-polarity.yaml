about: each INV bit flips its pin, at rest and while running
device: s3c2440
steps:
  - {load: 0x30000000, file: 16bpp.bin}
  - expect: {signals: {pixel_clock: 0, hsync: 0, vsync: 0, data_enable: 0, video_data: 0, line_end: 0, power_enable: 0}}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0FFC}
  - wait: 100ns
  - expect: {signals: {pixel_clock: 1, hsync: 1, vsync: 1, data_enable: 1, video_data: 0xFFFFFF, line_end: 1, power_enable: 1}}
  - {reg: LCDCON1, write: 0x179}
  - {until: {hsync: 0, vsync: 0, power_enable: 0}, within: 100ns}
  - {until: {line_end: 0}, within: 20us}
  - {reg: LCDCON5, read: 0x16000, mask: 0x1E000}   # an active line's front porch
  - wait: 40ns
  - expect: {signals: {line_end: 1}}
  - frames: 1
  - expect: {screen: 16bpp-inverted.png, video: {clocks_per_line: 73, lines_per_frame: 22, frame_hz: 15567}}
