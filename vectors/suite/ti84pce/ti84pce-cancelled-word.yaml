about: clearing the enable bit in mid-word makes the panel drop that word, and the next one is whole
device: ti84pce
steps:
  - {load: 0xD40000, png: card.png}
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "11 F0"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  # DISPOFF, cancelled after seven of its nine bits.
  - {reg: 0xF80818, write: [0x40, 0x05, 0x28]}
  - {reg: CR2, write: 0x01, width: 8}
  - wait: 4us
  - {reg: CR2, write: 0x00, width: 8}
  - {until: {spi_cs: 1}, within: 50ns}
  - {reg: STATUS, read: 0x2}
  - {cmd: 0x0A, read: [0x9C]}
  - frames: 2
  - expect: {glass: card.png}
