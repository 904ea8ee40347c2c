about: "The tables replace the first and third fields, use only their even entries, and change between frames"
device: st7789
bus: spi8
steps:
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - {cmd: 0x2A, data: "00 00 00 01"}
  - {cmd: 0x2B, data: "00 C8 00 C8"}
  - {cmd: 0x2C, data: "2C 2C 2C 54 54 54"}
  - {cmd: 0xE2, data: "00 00 00 00 00 00 00 00 00 00 FC 00"}
  - {cmd: 0xE3, data: "00 00 00 00 00 00 00 00 00 00 40 00"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 200, colour: "#2C2C2C"}
        - {picture: screen, x: 1, y: 200, colour: "#555555"}
  - {cmd: 0xBA, data: [0x04]}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 200, colour: "#FF2C41"}
        - {picture: screen, x: 1, y: 200, colour: "#515551"}
  - until: {region: 2, line: 100}
  - {cmd: 0xE2, data: [0x80], repeat: 64}
  - until: {frame_end: 1}
  - expect:
      points:
        - {picture: screen, x: 0, y: 200, colour: "#FF2C41"}
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 0, y: 200, colour: "#822C41"}
        - {picture: screen, x: 1, y: 200, colour: "#825551"}
