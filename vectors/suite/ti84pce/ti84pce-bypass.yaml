about: RAM bypass shows a buffer stored by columns, leaves memory alone, and lets MH and ML mirror
device: ti84pce
steps:
  - {load: 0xD40000, png: card-by-columns.png}
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 00 01 3F"}
  - {cmd: 0x2B, data: "00 00 00 EF"}
  - {cmd: 0xB1, data: "81 05 14"}
  - {cmd: 0xB0, data: "11 F0"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - frames: 2
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
        - {picture: gram, x: 144, y: 24, colour: "#000000"}
      glass: card.png
  - {cmd: 0x36, data: "0C"}
  - frames: 1
  - expect: {glass: card-upside-down.png}
  - {cmd: 0x36, data: "18"}
  - frames: 1
  - expect: {glass: card-backwards.png}
