about: VSTATUS and HSTATUS step through the phases while LINECNT counts down
device: s3c2440
steps:
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0800}
  - {reg: LCDCON1, write: 0x979}
  # A clock takes 200 ns and a line 14.6 us.
  - {reg: LCDCON5, read: 0x00800}
  - {reg: LCDCON1, read: 0x3C0979}
  - wait: 1us
  - {reg: LCDCON5, read: 0x02800}
  - wait: 1us
  - {reg: LCDCON5, read: 0x04800}
  - wait: 12.3us
  - {reg: LCDCON5, read: 0x06800}
  - wait: 20us
  - {reg: LCDCON5, read: 0x0C800}
  - {reg: LCDCON1, read: 0x3C0979}
  - wait: 43.8us
  - {reg: LCDCON5, read: 0x14800}
  - {reg: LCDCON1, read: 0x3C0979}
  - wait: 14.6us
  - {reg: LCDCON1, read: 0x380979}
  - wait: 204.4us
  - {reg: LCDCON5, read: 0x14800}
  - {reg: LCDCON1, read: 0x000979}
  - wait: 14.6us
  - {reg: LCDCON5, read: 0x1C800}
  - {reg: LCDCON1, read: 0x000979}
  - {reg: LCDCON1, write: 0x978}
  - wait: 100ns
  - {reg: LCDCON5, read: 0x00800}
  - {reg: LCDCON1, read: 0x000978}
