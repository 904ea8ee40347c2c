about: LEND is high during a line's last pixel, and falls with VDEN (figure 15-6)
device: s3c2440
steps:
  # 64 x 16, and a pixel every 40 ns.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0804}
  - {reg: LCDCON1, write: 0x179}
  - {until: {line_end: 1}, within: 20us}
  - expect: {signals: {data_enable: 1}}
  - {until: {data_enable: 0}, within: 50ns}
  - expect: {signals: {line_end: 0}}
