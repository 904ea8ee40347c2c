about: "In DE mode with RGB timing, a frame is in memory and on the screen as soon as it has been sent"
device: st7789
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0xB0, data: [0x11]}
  # The frame under way has to end first.
  - wait: 17ms
  - rgb: {png: ../st7789/madctl-00.gram.png, dots: [3, 5, 240, 22], lines: [2, 7, 320, 2]}
  - expect: {gram: ../st7789/madctl-00.gram.png, screen: ../st7789/madctl-00.gram.png}
