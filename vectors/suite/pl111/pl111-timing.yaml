about: TI's timing, then the divider's upper bits and its bypass
device: pl111
steps:
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802, 0], stride: 4}
  - {reg: CONTROL, write: 0x92D}
  - frames: 1
  - expect: {video: {clocks_per_line: 287, lines_per_frame: 329, frame_hz: 63.5}}
  - {reg: CONTROL, write: 0}
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  - {reg: TIMING2, write: 0x083F0006}   # 24 MHz / 40
  - {reg: CONTROL, write: 0x92D}
  - frames: 1
  - expect: {video: {clocks_per_line: 73, lines_per_frame: 22, frame_hz: 373.6}}
  - {reg: TIMING2+3, write: 0x0C}
  - frames: 1
  - expect: {video: {clocks_per_line: 73, lines_per_frame: 22, frame_hz: 14944}}
