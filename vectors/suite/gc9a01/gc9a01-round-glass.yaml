about: "the corners of memory have no glass in front of them"
device: gc9a01
bus: spi8
module: gc9a01-240x240
clock: 80MHz
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - cmd: 0x21
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x2C, data: "FF FF", repeat: 57600}
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 120, y: 0, colour: "#FFFFFF"}
        - {picture: glass, x: 239, y: 120, colour: "#FFFFFF"}
        - {picture: glass, x: 35, y: 35, colour: "#FFFFFF"}
        - {picture: glass, x: 34, y: 34, colour: "#000000"}
        - {picture: glass, x: 239, y: 239, colour: "#000000"}
        - {picture: gram, x: 239, y: 239, colour: "#FFFFFF"}
