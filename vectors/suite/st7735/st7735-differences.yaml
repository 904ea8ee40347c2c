about: "12-bit pixels, no 3Ch, its own identity, and 60.7 frames a second"
device: st7735
bus: spi9
steps:
  - {cmd: 0x3A, data: [0x03]}
  - {cmd: 0x2C, data: "F8 41 0C"}
  - {cmd: 0x3C, data: "FF FF FF"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF8A45"}
        - {picture: gram, x: 1, y: 0, colour: "#1000CF"}
        - {picture: gram, x: 2, y: 0, colour: "#000000"}
  - {cmd: 0x04, read: [0x7C, 0x89, 0xF0], dummy: 1}
  - {cmd: 0xDB, read: [0x89]}
  - {cmd: 0x0C, read: [0x03]}
  # 850 kHz / (50 x 280), with a line rounded to 588 clocks
  - until: {frame_start: 1}
  - wait: 16.46ms
  - {until: {frame_start: 1}, within: 10us}
