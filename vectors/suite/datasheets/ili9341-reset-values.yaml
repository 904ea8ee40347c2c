about: "B0h and CFh after a reset (8.3.1, 8.4.2)"
device: ili9341
bus: spi8
steps:
  - wait: 1us
  - expect: {signals: {reg_b0: 0x40000000, reg_cf: 0x00A2F000}}
