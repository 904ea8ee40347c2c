about: a new picture is written across the scan, so its first frame tears along a diagonal
device: ti84pce
steps:
  - {load: 0xD00000, data: "00 F8", repeat: 76800}
  - {load: 0xD40000, data: "1F 00", repeat: 76800}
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
  - frames: 1
  - wait: 8ms
  - {reg: UPBASE, write: 0xD00000}
  - frames: 1
  # Column x is scanned when 240 (x + 1) pixels have come, which is down to row 3x / 4.
  - expect:
      points:
        - {picture: glass, x: 40, y: 26, colour: "#FF0000"}
        - {picture: glass, x: 40, y: 34, colour: "#0000FF"}
        - {picture: glass, x: 160, y: 116, colour: "#FF0000"}
        - {picture: glass, x: 160, y: 124, colour: "#0000FF"}
        - {picture: glass, x: 280, y: 206, colour: "#FF0000"}
        - {picture: glass, x: 280, y: 214, colour: "#0000FF"}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 0, y: 239, colour: "#FF0000"}
        - {picture: glass, x: 280, y: 214, colour: "#FF0000"}
  # Back again, so that glass.png shows the tear.
  - {reg: UPBASE, write: 0xD40000}
