about: "TE marks the vertical porches, or one line, or every line as well; it is low while asleep"
device: st7789
bus: spi8
steps:
  - {cmd: 0x35, data: [0x00]}
  - until: {region: 1, line: 5}
  - expect: {signals: {te: 0}}
  - cmd: 0x11
  # 12 lines of 49 us before the picture, and 320 in it.
  - until: {frame_start: 1}
  - wait: 585us
  - expect: {signals: {te: 1}}
  - {until: {te: 0}, within: 5us}
  - wait: 15.678ms
  - expect: {signals: {te: 0}}
  - {until: {te: 1}, within: 5us}
  - {cmd: 0x44, data: "00 64"}
  - until: {frame_start: 1}
  - until: {te: 1}
  - expect: {signals: {region: 2, line: 100}}
  - {until: {te: 0, line: 101}, within: 50us}
  # With TEM it is low only for the 240 clocks of a line's pixels.
  - {cmd: 0x35, data: [0x01]}
  - until: {te: 1, line: 110}
  - until: {te: 0}
  - wait: 23.8us
  - expect: {signals: {te: 0}}
  - {until: {te: 1}, within: 0.3us}
  - cmd: 0x34
  - expect: {signals: {te: 0}}
