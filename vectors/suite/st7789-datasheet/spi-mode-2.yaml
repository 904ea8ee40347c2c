about: "In mode 2 the chip takes each bit on the edge that ends it, while the data lags (8.4)"
device: st7789
bus: spi8
spi_mode: 2
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "F8 00 07 E0 00 1F"}
  # The ST7789 takes the sixth bit of red and blue from green.
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FB0000"}
        - {picture: gram, x: 1, y: 0, colour: "#04FF04"}
        - {picture: gram, x: 2, y: 0, colour: "#0000FB"}
