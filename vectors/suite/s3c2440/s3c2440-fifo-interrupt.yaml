about: INT_FiCnt comes when slow memory lets the FIFO fall to 8 words, or to 4
device: s3c2440
steps:
  - {reg: LCDINTMSK, write: 6}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x800, 0x80], stride: 4}
  - {reg: LCDCON5, write: 0x0000}
  - {reg: LCDCON1, write: 0x17B}
  - frames: 1
  - expect: {interrupt: 0}
  # Four pixels take 16 clocks, and a burst now takes about 19.
  - latency: 14
  - until: {interrupt: 1}
  - expect: {signals: {fifo_fill: 8}}
  - {reg: LCDINTPND, read: 1}
  - {reg: LCDCON1, write: 0}
  - {reg: LCDINTMSK, write: 2}
  - {reg: LCDSRCPND, write: 3}
  - {reg: LCDINTPND, write: 3}
  - expect: {interrupt: 0}
  - {reg: LCDCON1, write: 0x17B}
  - until: {interrupt: 1}
  - expect: {signals: {fifo_fill: 4}}
