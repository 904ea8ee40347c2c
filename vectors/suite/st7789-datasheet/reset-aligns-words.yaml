about: with chip select tied low, the reset pin drops the bits of an unfinished word
device: st7789
bus: spi8
select: always
steps:
  - {bits: "101", dc: 1}
  - reset: hard
  - wait: 5ms
  - {cmd: 0x3A, data: [0x66]}
  - {cmd: 0x2C, data: "FC 00 00"}
  - expect: {points: [{picture: gram, x: 0, y: 0, colour: "#FF0000"}]}
