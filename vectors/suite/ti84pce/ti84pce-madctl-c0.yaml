about: 36h C0h, sent by TI's routine, mirrors both axes and exchanges red and blue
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
  - {cmd: 0xB0, data: "11 F0"}
  - cmd: 0x29
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: CONTROL, write: [0x92C, 0x92D]}
  - {reg: 0xF80818, write: [0xB0, 0x86, 0x36]}
  - {reg: 0xF80808, write: 0x01}
  - {reg: 0xF8080D, poll: 0, mask: 0xF0, within: 20us}
  - {reg: 0xF8080C, poll: 0, mask: 0x04, within: 20us}
  - {reg: 0xF80808, write: 0x00}
  - {reg: 0xF80818, write: [0x07, 0x38, 0xC0]}
  - {reg: 0xF80808, write: 0x01}
  - {reg: 0xF8080D, poll: 0, mask: 0xF0, within: 20us}
  - {reg: 0xF8080C, poll: 0, mask: 0x04, within: 20us}
  - {reg: 0xF80808, write: 0x00}
  - frames: 2
  - expect: {glass: card-turned-exchanged.png}
