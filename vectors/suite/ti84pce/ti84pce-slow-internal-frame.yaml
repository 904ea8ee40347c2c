about: in VSYNC mode an internal frame that outlasts the source halves the rate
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
  - {cmd: 0xB0, data: "12 F0"}
  - cmd: 0x29
  # 332 lines of 490 clocks take 16.27 ms, against 15.74 ms.
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 2
  - expect: {glass: card.png, video: {frame_hz: 63.5, scan_hz: 31.8}}
  # Lines of 474 clocks after a back porch of 4 take 15.36 ms.
  - {cmd: 0xC6, data: "0E"}
  - {cmd: 0xB2, data: "04 0C 00 33 33"}
  - frames: 2
  - expect: {video: {frame_hz: 63.5, scan_hz: 63.5}}
