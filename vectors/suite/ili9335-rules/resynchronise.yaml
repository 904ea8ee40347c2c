about: "four zero index bytes bring the chip back in step from any phase"
device: ili9335
bus: i8080
steps:
  - {reg: 0x6A, data: "01"}
  - {pins: {cs: 0, rs: 0, data: 0x00, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, data: 0x00, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, data: 0x00, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, data: 0x00, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - expect: {signals: {index: 0, held_bytes: 0}}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x93}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x35}}
  - {pins: {rd: 1}, hold: 1us}
  - pins: {cs: 1}
  - {reg: 0x6A, read: [0x0000]}
