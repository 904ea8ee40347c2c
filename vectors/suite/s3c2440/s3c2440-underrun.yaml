about: with slow memory the FIFO runs dry after its 16 words; timing carries on and the pixels are 0
device: s3c2440
steps:
  - {load: 0x30000000, write: [0xFF8040], repeat: 1024}
  - latency: 300
  # 64 x 16, with 4 + 3 + 64 + 2 clocks and 2 + 3 + 16 + 1 lines.
  - {reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}
  - {reg: LCDSADDR1, write: [0x18000000, 0x800, 0x80], stride: 4}
  - {reg: LCDCON5, write: 0x0000}
  - {reg: LCDCON1, write: 0x17B}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FF8040"}
        - {picture: screen, x: 15, y: 0, colour: "#FF8040"}
        - {picture: screen, x: 16, y: 0, colour: "#000000"}
        - {picture: screen, x: 63, y: 0, colour: "#000000"}
      video: {clocks_per_line: 73, lines_per_frame: 22}
  - latency: 0
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 16, y: 0, colour: "#FF8040"}
        - {picture: screen, x: 63, y: 15, colour: "#FF8040"}
