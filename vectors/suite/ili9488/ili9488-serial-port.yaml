about: "its number; 55h acts as 18 bits; a short window changes nothing; 23h shows white"
device: ili9488
bus: spi8
steps:
  - {cmd: 0xD3, read: [0x00, 0x94, 0x88], dummy: 8}
  - {cmd: 0x04, read: [0x54, 0x80, 0x66], dummy: 1}
  - {cmd: 0x3A, data: "55"}
  - {cmd: 0x2A, data: "00 10"}
  - {cmd: 0x2C, data: "FC 00 FC"}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF00FF"}
        - {picture: gram, x: 16, y: 0, colour: "#000000"}
  - cmd: 0x11
  - wait: 5ms
  - cmd: 0x29
  - cmd: 0x23
  - frames: 1
  - expect:
      points:
        - {picture: screen, x: 319, y: 479, colour: "#FFFFFF"}
