about: "A command of eight clocks with no rise of chip select joins the next byte, and the two go to the command before"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - cmd: 0x36
  # Meant as 3Ah with 48h.
  - {bits: "00111010", dc: 0}
  - {bits: "01001000", dc: 1}
  - pins: {cs: 1}
  - expect: {signals: {command: 0x36, madctl: 0x48, colmod: 6}}
