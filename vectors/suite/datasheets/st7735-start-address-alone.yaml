about: "parameters that arrived are kept (9.5)"
device: st7735
bus: spi8
steps:
  - {cmd: 0x2A, data: "00 64"}
  - {cmd: 0x2B, data: "00 32"}
  - {cmd: 0x2C, data: "FC FC FC"}
  - expect:
      points:
        - {picture: gram, x: 100, y: 50, colour: "#FFFFFF"}
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
