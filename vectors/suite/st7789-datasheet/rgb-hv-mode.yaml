about: "In HV mode the picture is found by counting, here with every polarity reversed"
device: st7789
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0xB0, data: [0x11]}
  - {cmd: 0xB1, data: "6F 05 0C"}
  # The frame under way has to end first.
  - wait: 17ms
  - rgb: {png: ../st7789/madctl-00.gram.png, dots: [4, 8, 240, 10], lines: [2, 3, 320, 1], polarity: 15, frames: 2}
  - expect: {gram: ../st7789/madctl-00.gram.png, screen: ../st7789/madctl-00.gram.png}
  # One dot more of back porch moves the picture one dot along.
  - rgb: {data: "FC 00 00", dots: [4, 9, 240, 10], lines: [2, 3, 320, 1], polarity: 15}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
        - {picture: gram, x: 1, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 239, y: 319, colour: "#FF0000"}
