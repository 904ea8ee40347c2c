about: "TN glass turns white with the first frame after SLPIN, while the screen is black"
device: ili9341
bus: spi8
module: ili9341-240x320
steps:
  - cmd: 0x11
  - wait: 120ms
  - cmd: 0x29
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 9, y: 9, colour: "#000000"}
  - cmd: 0x10
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 9, y: 9, colour: "#FFFFFF"}
        - {picture: screen, x: 9, y: 9, colour: "#000000"}
