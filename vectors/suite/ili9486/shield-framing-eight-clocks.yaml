about: "Eight clocks and a rise of chip select make one write, for commands and parameters alike"
device: ili9486
bus: spi16
clock: 20MHz
steps:
  - {bits: "00111010", dc: 0}
  - pins: {cs: 1}
  - {bits: "01010101", dc: 1}
  - pins: {cs: 1}
  - {bits: "00101010", dc: 0}
  - pins: {cs: 1}
  - {bits: "00000000", dc: 1}
  - pins: {cs: 1}
  - {bits: "01100100", dc: 1}
  - pins: {cs: 1}
  - {bits: "00000000", dc: 1}
  - pins: {cs: 1}
  - {bits: "01100101", dc: 1}
  - pins: {cs: 1}
  - {bits: "00101011", dc: 0}
  - pins: {cs: 1}
  - {bits: "00000000", dc: 1}
  - pins: {cs: 1}
  - {bits: "00110010", dc: 1}
  - pins: {cs: 1}
  - {bits: "00000000", dc: 1}
  - pins: {cs: 1}
  - {bits: "00110011", dc: 1}
  - pins: {cs: 1}
  - {bits: "00101100", dc: 0}
  - pins: {cs: 1}
  - {bits: "11111000 00000000 00000111 11100000 00000000 00011111 11111111 11111111", dc: 1}
  - pins: {cs: 1}
  - expect:
      points:
        - {picture: gram, x: 100, y: 50, colour: "#FF0000"}
        - {picture: gram, x: 101, y: 50, colour: "#00FF00"}
        - {picture: gram, x: 100, y: 51, colour: "#0000FF"}
        - {picture: gram, x: 101, y: 51, colour: "#FFFFFF"}
        - {picture: gram, x: 102, y: 50, colour: "#000000"}
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
