about: "37h is ignored in partial mode (8.2.30)"
device: ili9341
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x2C, data: "FC 00 00"}
  - cmd: 0x12
  - {cmd: 0x37, data: "00 01"}
  - frames: 1
  - expect: {signals: {scrolling: 0, scroll_start: 0}}
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 319, colour: "#000000"}
  - cmd: 0x13
  - {cmd: 0x37, data: "00 01"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 0, y: 319, colour: "#FF0000"}
