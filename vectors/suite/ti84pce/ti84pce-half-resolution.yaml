about: in VSYNC mode 160 x 240 pixels arrive within the back porch, so a new picture does not tear
device: ti84pce
steps:
  - {load: 0xD40000, data: "1F 00", repeat: 38400}
  - {load: 0xD00000, png: half.png}
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 00 00 9F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "12 F0"}
  - cmd: 0x29
  - {cmd: 0xC6, data: "08"}
  - {cmd: 0xB2, data: "5F 01 00 33 33"}
  # Interlace and a scroll area show each memory line twice.
  - {cmd: 0xE4, data: "27 00 14"}
  - {cmd: 0x33, data: "00 A0 00 A0 00 00"}
  - {cmd: 0x37, data: "00 00"}
  # 1 + 1 + 768 + 30 clocks at 12 MHz; 1 + 0 + 50 + 199 lines.
  - {reg: TIMING0, write: [0x001D00BC, 0x00C70031, 0x02FF7800], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 1
  - wait: 8ms
  - expect:
      points:
        - {picture: glass, x: 0, y: 0, colour: "#0000FF"}
        - {picture: glass, x: 319, y: 239, colour: "#0000FF"}
  - {reg: UPBASE, write: 0xD00000}
  - frames: 1
  - expect:
      glass: half-doubled.png
      video: {clocks_per_line: 800, lines_per_frame: 250, frame_hz: 60.0, scan_hz: 60.0}
