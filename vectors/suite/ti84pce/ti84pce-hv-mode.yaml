about: HV mode counts the porches itself and ignores ENABLE, here of the wrong polarity
device: ti84pce
steps:
  - {load: 0xD40000, png: card.png}
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0xB1, data: "61 07 14"}
  - {cmd: 0xB0, data: "11 F0"}
  - cmd: 0x29
  # Sync and back porch come to 20 clocks and 7 lines.
  - {reg: TIMING0, write: [0x0F1A0338, 0x0402093F, 0x00EF3802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 2
  - expect: {glass: card.png}
