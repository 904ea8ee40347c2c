about: the calculator's display path, from register writes to glass
device: ti84pce
steps:
  - {load: 0xD40000, png: card.png}
  # Each word goes through the FTSSP010 as three entries of three bits.
  - {reg: CR1, read: 0x02000B}
  - cmd: 0x11
  - wait: 120ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0x3A, data: "66"}
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0xB2, data: "0C 0C 00 33 33"}
  - {cmd: 0xB7, data: "35"}
  - {cmd: 0xBB, data: "17"}
  - {cmd: 0xC0, data: "2C"}
  - {cmd: 0xC2, data: "01"}
  - {cmd: 0xC3, data: "03"}
  - {cmd: 0xC4, data: "20"}
  - {cmd: 0xC6, data: "0F"}
  - {cmd: 0xD0, data: "AF A1"}
  - {cmd: 0xD2, data: "00"}
  - {cmd: 0x26, data: "02"}
  - {cmd: 0xE0, data: "D0 00 00 10 0F 1A 2D 54 3F 3B 18 17 13 17"}
  - {cmd: 0xE1, data: "D0 00 00 10 0F 09 2B 43 40 3B 18 17 13 17"}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "11 F0"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0xE9, data: "08 08 08"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 2
  - expect:
      points:
        - {picture: glass, x: 24, y: 95, colour: "#FF0000"}
        - {picture: glass, x: 120, y: 95, colour: "#00FF00"}
        - {picture: glass, x: 215, y: 95, colour: "#0000FF"}
        - {picture: glass, x: 5, y: 5, colour: "#FFFF00"}
      glass: card.png
      video: {clocks_per_line: 287, lines_per_frame: 329, frame_hz: 63.5, scan_hz: 63.5}
