about: with WEMODE1 = 0 the window starts over, and ends with the last quarter of the frame
device: ti84pce
steps:
  - {load: 0xD40000, png: card.png}
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 3C 00 77"}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "10 70"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - until: {lcd_frame_position: 328}
  - {reg: CONTROL, write: 0}
  - frames: 1
  - expect: {glass: window-last-quarter.png}
