about: "strobes count only while chip select is low, and its rise keeps the byte phase"
device: ili9335
bus: i8080
select: word
steps:
  - {reg: 0x22, data: "F8"}
  - {pins: {cs: 1, rs: 1, data: 0xFF, wr: 0}, hold: 500ns}   # another chip's byte
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 1, rs: 0, data: 0x03, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - data: "1F"
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#FF00FF"}
        - {picture: gram, x: 1, y: 0, colour: "#000000"}
  - reg: 0x00
  - wait: 1us
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x93}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 0}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x35}}
  - {pins: {rd: 1}, hold: 1us}
  - pins: {cs: 1}
