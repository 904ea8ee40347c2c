about: words go out as single 9-bit entries at 12 MHz, under one chip select
device: ti84pce
steps:
  - cmd: 0x11
  - wait: 5ms
  - {cmd: 0x36, data: "08"}
  - {cmd: 0xC0, data: "22"}
  - {cmd: 0x2A, data: "00 0A 00 19"}
  - {cmd: 0x2B, data: "00 14 00 23"}
  - {cmd: 0xB1, data: "01 05 14"}
  - {cmd: 0xB0, data: "00 F0"}
  - cmd: 0x29
  - {reg: CR0, write: 0x2B, width: 8}
  - {reg: CR1, write: 0x080001}
  - {reg: CR2, write: 0x010D}
  # RAMWR and one red pixel, by hand.
  - {reg: DATA+1, write: 0}
  - {reg: DATA, write: 0x2C}
  - {reg: DATA+1, write: 1}
  - {reg: DATA, write: 0x00}
  - {reg: DATA+1, write: 1}
  - {reg: DATA, write: 0x00}
  - {reg: DATA+1, write: 1}
  - {reg: DATA, write: 0xFC}
  # The rest of the window in green. 765 words take 574 us.
  - {data: "00 FC 00", repeat: 255}
  - {reg: STATUS, poll: 0, mask: 0x1F000, within: 1ms}
  - {reg: STATUS, poll: 0, mask: 0x04, width: 8, within: 1ms}
  - expect: {signals: {spi_cs: 0}}
  - {reg: CR1, write: 0x02000B}
  - {reg: CR2, write: 0x010C}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 10, y: 20, colour: "#FF0000"}
        - {picture: glass, x: 11, y: 20, colour: "#00FF00"}
        - {picture: glass, x: 25, y: 35, colour: "#00FF00"}
        - {picture: glass, x: 26, y: 35, colour: "#000000"}
        - {picture: glass, x: 9, y: 20, colour: "#000000"}
