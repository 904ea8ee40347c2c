about: UPBASE is taken once a frame and forced into RAM; LcdPwr blanks the data at once
device: pl111
steps:
  - {load: 0xD00000, file: 565.bin}
  - {load: 0xD70000, data: "00 F8", repeat: 1024}
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - until: {frame_position: 10}
  - {reg: UPBASE, write: 0x12F70007}
  - wait: 80us
  - expect: {screen: colour.png}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 63, y: 15, colour: "#FF0000"}
  - until: {frame_position: 13}
  - {reg: CONTROL+1, write: 0x01}
  - wait: 60us
  - expect:
      points:
        - {picture: screen, x: 63, y: 7, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 9, colour: "#000000"}
