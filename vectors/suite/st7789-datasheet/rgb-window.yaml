about: "The port writes only while it owns memory; WEMODE1 stops it at the end of the window until VSYNC, or lets it start over"
device: st7789
bus: spi8
steps:
  - {cmd: 0x2A, data: "00 05 00 06"}
  - {cmd: 0x2B, data: "00 09 00 09"}
  - rgb: {data: "FC 00 00 00 FC 00 00 00 FC", dots: [2, 2, 3, 4], lines: [1, 0, 1, 0]}
  - expect:
      points:
        - {picture: gram, x: 5, y: 9, colour: "#000000"}
  - {cmd: 0xB0, data: "10 F0"}
  - rgb: {data: "FC 00 00 00 FC 00 00 00 FC", dots: [2, 2, 3, 4], lines: [1, 0, 1, 0]}
  - expect:
      points:
        - {picture: gram, x: 5, y: 9, colour: "#FF0000"}
        - {picture: gram, x: 6, y: 9, colour: "#00FF00"}
  - rgb: {data: "FC FC FC", dots: [2, 2, 1, 4], lines: [1, 0, 1, 0]}
  - expect:
      points:
        - {picture: gram, x: 5, y: 9, colour: "#FFFFFF"}
        - {picture: gram, x: 6, y: 9, colour: "#00FF00"}
  # Without WEMODE1, VSYNC does not move the pointer.
  - {cmd: 0xB0, data: "10 70"}
  - rgb: {data: "FC 00 00 00 FC 00 00 00 FC", dots: [2, 2, 3, 4], lines: [1, 0, 1, 0]}
  - expect:
      points:
        - {picture: gram, x: 5, y: 9, colour: "#00FF00"}
        - {picture: gram, x: 6, y: 9, colour: "#0000FF"}
  # At 16 bits the chip makes the low bits of the first and third fields itself.
  - {cmd: 0x3A, data: [0x56]}
  - {cmd: 0xB0, data: "10 40"}
  - rgb: {data: "FC FC FC", dots: [2, 2, 1, 4], lines: [1, 0, 1, 0]}
  - expect:
      points:
        - {picture: gram, x: 5, y: 9, colour: "#FBFFFB"}
