about: a picture sent to an ST7789 with IPS glass, from power-on to what a person sees
device: st7789
bus: spi8
module: st7789-240x320
clock: 15MHz
steps:
  - {cmd: 0x3A, data: [0x55]}            # COLMOD: 16 bits a pixel
  - {cmd: 0x36, data: [0x00]}            # MADCTL: upright
  - {cmd: 0x2A, data: "00 00 00 EF"}     # CASET: columns 0 to 239
  - {cmd: 0x2B, data: "00 00 01 3F"}     # RASET: rows 0 to 319
  - {cmd: 0x2C, png: card.png}           # RAMWR
  - cmd: 0x11                            # SLPOUT
  - wait: 5ms
  - cmd: 0x21                            # INVON, which IPS glass needs
  - cmd: 0x29                            # DISPON
  - frames: 1
  - expect:
      gram565: card.png
      points:
        - {picture: glass, x: 0, y: 0, colour: [251, 0, 0]}
        - {picture: screen, x: 0, y: 0, colour: [4, 255, 255]}
