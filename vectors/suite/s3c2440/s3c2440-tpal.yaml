about: TPAL fills the screen from the next frame on, and leaves the frame buffer alone
device: s3c2440
steps:
  - {load: 0x30000000, file: 16bpp.bin}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0800}
  - {reg: LCDCON1, write: 0x179}
  - {reg: LCDCON5, poll: 0x10000, mask: 0x18000, within: 1ms}   # active video
  - {reg: TPAL, write: 0x01129AF3}
  - wait: 55us
  - expect: {screen: 16bpp.png}
  - frames: 1
  - expect: {screen: tpal.png}
  - {reg: TPAL, write: 0x00129AF3}
  - frames: 1
  - expect: {screen: 16bpp.png}
