about: "the first byte of an index is ignored, so a host may send the number twice"
device: ili9335
bus: i8080
steps:
  - {pins: {cs: 0, rs: 0, data: 0x6A, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, data: 0x6A, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, data: 0x01, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, data: 0x23, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, data: 0x21, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, data: 0x6A, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x01}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x23}}
  - {pins: {rd: 1}, hold: 1us}
  - pins: {cs: 1}
