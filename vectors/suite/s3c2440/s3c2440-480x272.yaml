about: a 480 x 272 panel at 16 bits a pixel, set up as a bare-metal driver does it
device: s3c2440
steps:
  - {load: 0x30100000, png: card-480x272.png, format: rgb565}
  - {reg: LCDCON1, write: 0x00000578}
  - {reg: LCDCON2, write: 0x0143C049}
  - {reg: LCDCON3, write: 0x0009DF01}
  - {reg: LCDCON4, write: 0x00000028}
  - {reg: LCDCON5, write: 0x00000F01}
  - {reg: LCDSADDR1, write: 0x18080000}
  - {reg: LCDSADDR2, write: 0x0009FE00}
  - {reg: LCDSADDR3, write: 0x000001E0}
  - {reg: TPAL, write: 0}
  - {reg: TCONSEL, write: 0xF80}
  - {reg: LCDINTMSK, write: 0x3}
  - {reg: LCDCON1, write: 0x00000579}
  - {reg: LCDCON5, write: 0x00000F09}
  - frames: 1
  - expect:
      screen: card-480x272.png
      video: {clocks_per_line: 525, lines_per_frame: 286, frame_hz: 55.50}
      signals: {power_enable: 1}
      interrupt: 0
