about: "a write abandons a half-read word; the status is 00h and leaves the phase alone"
device: ili9335
bus: i8080
steps:
  - reg: 0x00
  - wait: 1us
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x93}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 0, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x00}}   # the status
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x35}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x93}}
  - {pins: {rd: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, data: 0x00, wr: 0}, hold: 500ns}
  - {pins: {wr: 1}, hold: 1us}
  - {pins: {cs: 0, rs: 1, rd: 0}, hold: 500ns}
  - expect: {signals: {data_enable: 1, data_out: 0x93}}   # a high byte again
  - {pins: {rd: 1}, hold: 1us}
  - pins: {cs: 1}
  - {reg: 0x00, read: [0x9335]}
