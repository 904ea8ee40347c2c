about: with the port at 16 bits, EPF makes the low bit of red and blue
device: ti84pce
steps:
  - {load: 0xD40000, data: "10 7C", repeat: 76800}   # red 15, green 32, blue 16
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "11 C0"}
  - cmd: 0x29
  - {cmd: 0x3A, data: "56"}
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 2
  - expect:
      points:
        - {picture: glass, x: 9, y: 9, colour: "#798282"}
  - {cmd: 0xB0, data: "11 D0"}
  - frames: 2
  - expect:
      points:
        - {picture: glass, x: 9, y: 9, colour: "#7D8286"}
