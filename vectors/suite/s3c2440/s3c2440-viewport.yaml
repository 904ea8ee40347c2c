about: a 480 x 272 viewport at (100, 50) of a 640 x 480 picture
device: s3c2440
steps:
  - {load: 0x30400000, png: card-640x480.png, format: rgb565}
  - {reg: LCDCON2, write: [0x0143C049, 0x0009DF01, 0x28, 0xF01], stride: 4}
  - {reg: LCDSADDR1, write: 0x18207D64}
  - {reg: LCDSADDR2, write: 0x00032564}
  - {reg: LCDSADDR3, write: 0x000501E0}
  - {reg: LCDCON1, write: 0x079}
  - frames: 1
  - expect: {screen: viewport-100-50.png}
