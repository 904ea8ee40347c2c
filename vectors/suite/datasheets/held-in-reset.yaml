about: "TN glass is white while the reset pin is low, whatever it showed"
device: ili9341
bus: spi8
module: ili9341-240x320
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - frames: 1
  - expect:
      points:
        - {picture: glass, x: 9, y: 9, colour: "#000000"}
  - pins: {rst: 0}
  - wait: 1ms
  - expect:
      points:
        - {picture: glass, x: 9, y: 9, colour: "#FFFFFF"}
