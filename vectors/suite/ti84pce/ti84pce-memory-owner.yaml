about: B0h 01h takes memory from the RGB port, which still times the scan; B0h 11h hands it back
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
  - {cmd: 0xB0, data: "01 F0"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - {cmd: 0x2C, data: "FC 00 00", repeat: 4}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 3, y: 0, colour: "#0000FF"}
        - {picture: glass, x: 4, y: 0, colour: "#000000"}
        - {picture: glass, x: 24, y: 95, colour: "#000000"}
  - {cmd: 0xB0, data: "11"}
  - frames: 2
  - expect: {glass: card.png}
