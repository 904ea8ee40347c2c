about: "Strapped for 132 x 162, the window covers that much, and MX and MY mirror about it"
device: st7735
bus: spi8
memory: 132x162
steps:
  - expect: {signals: {column_end: 131, row_end: 161}}
  - {cmd: 0x3A, data: [0x05]}
  - {cmd: 0x2C, data: "F8 00", repeat: 133}
  - {cmd: 0x36, data: [0xC0]}
  - {cmd: 0x2C, data: "07 E0 00 1F"}
  - expect:
      points:
        - {picture: gram, x: 131, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 0, y: 1, colour: "#FF0000"}
        - {picture: gram, x: 1, y: 1, colour: "#000000"}
        - {picture: gram, x: 131, y: 161, colour: "#00FF00"}
        - {picture: gram, x: 130, y: 161, colour: "#0000FF"}
  - cmd: 0x11
  - wait: 120ms
  - cmd: 0x29
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 131, y: 0, colour: "#FF0000"}
        - {picture: screen, x: 131, y: 161, colour: "#00FF00"}
        - {picture: screen, x: 0, y: 161, colour: "#000000"}
