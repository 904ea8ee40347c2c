about: "Sleep, display off, all pixels off and on, inversion and idle mode, in their order of precedence"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0xB1, data: [0xE0, 0x11]}
  - {cmd: 0x2C, data: [0x84, 0x08]}
  - cmd: 0x23
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x22
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - cmd: 0x13
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FFFFFF"}
        - {picture: screen, x: 1, y: 0, colour: "#FFFFFF"}
  - cmd: 0x29
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#868241"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - cmd: 0x21
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#797DBE"}
        - {picture: screen, x: 1, y: 0, colour: "#FFFFFF"}
  - cmd: 0x23
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FFFFFF"}
        - {picture: screen, x: 1, y: 0, colour: "#FFFFFF"}
  - cmd: 0x22
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#000000"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - cmd: 0x12
  - cmd: 0x20
  - cmd: 0x39
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 0, colour: "#FFFF00"}
        - {picture: screen, x: 1, y: 0, colour: "#000000"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#868241"}
