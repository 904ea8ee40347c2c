about: a few thousand clocks that use both links, once on the wrong edge, for the slow engines
device: ti84pce
steps:
  - {load: 0xD00000, data: "1F 00 E0 07 00 F8", repeat: 8}
  - {reg: CR1, write: 0x020003}
  - {cmd: 0xDC, read: [0x52]}
  - {reg: CR1, write: 0x020001}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "10 F0"}
  - {reg: TIMING0, write: [0x0203010C, 0x00010001, 0x00077800], stride: 4}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - wait: 10us
  - expect:
      video: {clocks_per_line: 17, lines_per_frame: 4}
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 2, y: 0, colour: "#0000FF"}
  - {reg: TIMING2, write: 0x04075800}
  - {reg: CR0, write: 0x1829}
  - {cmd: 0x36, data: "40"}
