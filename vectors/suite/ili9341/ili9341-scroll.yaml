about: "Scrolling between fixed areas, which partial mode ends"
device: ili9341
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2A, data: "00 00 00 00"}
  - {cmd: 0x2B, data: "00 09 00 0B"}
  - {cmd: 0x2C, data: "F8 00 07 E0 00 1F"}
  - {cmd: 0x33, data: "00 0A 01 22 00 14"}
  - {cmd: 0x37, data: "00 0B"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 9, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 10, colour: "#0000FF"}
        - {picture: screen, x: 0, y: 11, colour: "#000000"}
        - {picture: screen, x: 0, y: 299, colour: "#00FF00"}
  - {cmd: 0x30, data: "00 0A 00 0B"}
  - cmd: 0x12
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 9, colour: "#FFFFFF"}
        - {picture: screen, x: 0, y: 10, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 11, colour: "#0000FF"}
        - {picture: screen, x: 0, y: 12, colour: "#FFFFFF"}
