about: "In VSYNC mode the chip scans at its own pace from each VSYNC, whatever the lines and the dot clock"
device: st7789
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0xB0, data: [0x12]}
  # The frame under way has to end first.
  - wait: 17ms
  - rgb: {png: ../st7789/madctl-00.gram.png, clock: 12MHz, dots: [2, 2, 480, 2], lines: [1, 1, 160, 1]}
  - expect: {gram: ../st7789/madctl-00.gram.png, signals: {region: 2}}
  # A VSYNC before the last line starts nothing, and no frame follows without one.
  - rgb: {data: "00 00 00", lines: [1, 1, 0, 0]}
  - {until: {frame_end: 1}, within: 9.7ms}
  - wait: 1ms
  - expect: {screen: ../st7789/madctl-00.gram.png, signals: {region: 0}}
