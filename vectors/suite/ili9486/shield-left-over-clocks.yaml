about: "Up to seven clocks write nothing but stay in the register; eight to fifteen write it as it stands"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - {cmd: 0x3A, data: [0x55]}
  - cmd: 0x2C
  - {bits: "1111100", dc: 1}
  - pins: {cs: 1}
  - expect: {signals: {pointer_fast: 0}}
  - {bits: "000011111", dc: 1}
  - pins: {cs: 1}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF00FF"}
        - {picture: gram, x: 1, y: 0, colour: "#000000"}
