about: "No word is lost at the rated write cycle of 66 ns (ST7789V 7.4.1)"
device: st7789
bus: i8080-16
clock: 15MHz
steps:
  - {cmd: 0x3A, data: [0x55]}
  - {cmd: 0x2C, data: "F8 00 07 E0", repeat: 120}
  # The ST7789 takes the sixth bit of red and blue from green.
  - expect:
      points:
        - {picture: gram, x: 238, y: 0, colour: "#FB0000"}
        - {picture: gram, x: 239, y: 0, colour: "#04FF04"}
