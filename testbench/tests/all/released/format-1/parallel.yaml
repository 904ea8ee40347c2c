device: ili9335
bus: i8080
steps:
  - {reg: 0x20, write: [5]}
  - {reg: 0x20, read: [5]}
  - reg: 0x22
  - pins: {cs: 0, rs: 1, data: 0xF8, wr: 0}
  - pins: {wr: 1}
  - pins: {d7: 0, d6: 0, d5: 0, d4: 0, d3: 0, wr: 0}
  - pins: {wr: 1, rd: 1}
  - {write: [0x001F], repeat: 2}
  - expect:
      points:
        - {picture: gram, x: 5, y: 0, colour: "#FF0000"}
        - {picture: gram, x: 7, y: 0, colour: "#0000FF"}
