about: a viewport moved in mid-frame stays put until the next frame
device: s3c2440
steps:
  - {load: 0x30400000, png: card-640x480.png, format: rgb565}
  - {reg: LCDCON2, write: [0x0143C049, 0x0009DF01, 0x28, 0xF01], stride: 4}
  - {reg: LCDSADDR1, write: 0x18207D64}
  - {reg: LCDSADDR2, write: 0x00032564}
  - {reg: LCDSADDR3, write: 0x000501E0}
  - {reg: LCDCON1, write: 0x079}
  - {reg: LCDCON1, poll: 0x1900000, mask: 0x0FFC0000, within: 4ms}   # LINECNT = 100
  - {reg: LCDSADDR1, write: [0x182208A0, 0x4B0A0], stride: 4}      # to (160, 208)
  - wait: 1.2ms
  - expect: {screen: viewport-100-50.png}
  - frames: 1
  - expect: {screen: viewport-160-208.png}
