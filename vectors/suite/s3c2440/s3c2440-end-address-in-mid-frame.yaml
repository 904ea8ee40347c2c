about: an end address reckoned in pixels, not bytes, stops DMA half-way down the screen
device: s3c2440
steps:
  - {load: 0x30000000, data: "FF FF", repeat: 1024}
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}
  - {reg: LCDCON5, write: 0x0800}
  - {reg: LCDSADDR2, write: 0x200}
  - {reg: LCDCON1, write: 0x179}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 63, y: 7, colour: "#F8FCF8"}
        - {picture: screen, x: 0, y: 8, colour: "#000000"}
        - {picture: screen, x: 63, y: 15, colour: "#000000"}
