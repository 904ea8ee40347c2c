device: ST7735
bus: spi9
memory: 128x160
select: always
steps:
  - {cmd: 0x36, data: [0xC0]}
  - {cmd: 0x2C, data: "FCFCFC"}
  - expect: {points: [{picture: gram, x: 127, y: 159, colour: "#FFFFFF"}]}
