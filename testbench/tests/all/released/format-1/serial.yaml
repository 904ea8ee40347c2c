format: 1
about: every key and step of a serial panel
device: st7789
bus: spi8
module: st7789-240x320-tn
glass: {width: 2, height: 1, x: 0, y: 0, inverted: no, order: rgb, mirror: false}
clock: 8MHz
spi_mode: 3
select: word
quirks: false
steps:
  - reset: hard
  - wait: 1,5 ms
  - cmd: 11h
  - {cmd: 0x3A, data: [0b01100110]}
  - {cmd: 0x2A, data: "00 00 00 01"}
  - abort: 3
  - clock: 5 MHz
  - {bits: "0010 1001", dc: 0}
  - {pins: {cs: 1}, hold: 1us}
  - {cmd: 0x2C, png: two.png}
  - {data: "FC 00 00", repeat: 2}
  - {file: three.bin}
  - {cmd: 0x04, read: [0x85, null, 0x52], dummy: 1}
  - {cmd: 0x35, data: [0]}
  - {until: {te: 1}, within: 50ms}
  - frames: 1
  - rgb: {data: "FC 00 00", clock: 6MHz, dots: [1, 1, 2, 1], lines: [1, 1, 2, 1], polarity: 0, frames: 1}
  - expect:
      glass: two.png
      signals: {display_on: 1}
      points:
        - {picture: gram, x: 1, y: 1, colour: [255, 0, 0]}
        - {picture: screen, x: 0, y: 2, color: "#00FF00"}
