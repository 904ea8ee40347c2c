about: "Of 8-bit parameters in a burst, every second byte is lost"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - cmd: 0x2A
  - {bits: "00000000 01100100 00000000 11000111", dc: 1}
  - pins: {cs: 1}
  # Two parameters arrived, and a window changes only with its fourth.
  - expect: {signals: {parameters: 2, column_start: 0, column_end: 319}}
  - cmd: 0xC5
  - {bits: "00010001 00100010 00110011 01000100", dc: 1}
  - pins: {cs: 1}
  - expect: {signals: {reg_c5: 0x22440040}}
