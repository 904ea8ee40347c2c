about: "33h has a top area and a height, and 37h is ignored in partial mode (6.2.15, 6.2.19)"
device: gc9a01
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 00 00 00"}
  - {cmd: 0x2B, data: "00 09 00 0B"}
  - {cmd: 0x2C, data: "FC 00 00 00 FC 00 00 00 FC"}
  - {cmd: 0x33, data: "00 0A 00 64"}
  - {cmd: 0x37, data: "00 0B"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 9, colour: "#FF0000"}
        - {picture: screen, x: 0, y: 10, colour: "#0000FF"}
        - {picture: screen, x: 0, y: 109, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 239, colour: "#000000"}
  - cmd: 0x12
  - {cmd: 0x37, data: "00 0B"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 10, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 11, colour: "#0000FF"}
