about: "Sixteen clocks make one write, and the rise of chip select adds nothing"
device: ili9486
bus: spi16
clock: 20MHz
select: word
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2A, data: "00 64 00 65"}
  - {cmd: 0x2B, data: "00 32 00 33"}
  - {cmd: 0x2C, data: "F8 00 07 E0 00 1F FF FF"}
  - expect:
      points:
        - {picture: gram, x: 100, y: 50, colour: "#FF0000"}
        - {picture: gram, x: 101, y: 50, colour: "#00FF00"}
        - {picture: gram, x: 100, y: 51, colour: "#0000FF"}
        - {picture: gram, x: 101, y: 51, colour: "#FFFFFF"}
        - {picture: gram, x: 102, y: 50, colour: "#000000"}
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
