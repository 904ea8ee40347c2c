about: "In RAM bypass memory is left alone, MH and ML mirror the picture, and MX, MY and MV do nothing"
device: st7789
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0xB0, data: [0x11]}
  - {cmd: 0xB1, data: [0xC0]}
  - {cmd: 0x36, data: [0xE0]}
  # The frame under way has to end first.
  - wait: 17ms
  - rgb: {png: ../st7789/madctl-00.gram.png}
  - expect: {screen: ../st7789/madctl-00.gram.png}
  - {cmd: 0x36, data: [0x14]}
  - rgb: {png: ../st7789/madctl-00.gram.png}
  - expect: {screen: rgb-bypass.screen.png}
  - expect:
      points:
        - {picture: gram, x: 100, y: 100, colour: "#000000"}
        - {picture: gram, x: 239, y: 319, colour: "#000000"}
