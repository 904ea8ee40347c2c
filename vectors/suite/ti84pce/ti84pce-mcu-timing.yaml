about: with internal timing the RGB port still fills memory, and the scan keeps its own rate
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
  - {cmd: 0xB0, data: "10 F0"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 2
  - expect: {glass: card.png, video: {frame_hz: 63.5, scan_hz: 59.3}}
