about: "by the datasheet, pixels past the edge are dropped (10.1.20)"
device: st7735
bus: spi8
quirks: false
steps:
  - {cmd: 0x2A, data: "00 83 00 84"}
  - {cmd: 0x2B, data: "00 00 00 01"}
  - {cmd: 0x2C, data: "FC 00 00 00 FC 00 00 00 FC"}
  - expect:
      points:
        - {picture: gram, x: 131, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 131, y: 1, colour: "#0000FF"}
