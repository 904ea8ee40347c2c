about: "The reset pin ignores 4.5 us and obeys 5.5 us; SWRESET keeps MADCTL and turns the window with it"
device: st7789
bus: spi8
steps:
  - {cmd: 0x36, data: [0x20]}
  - {cmd: 0xC0, data: [0x22]}
  - {pins: {rst: 0}, hold: 4.5us}
  - {pins: {rst: 1}, hold: 2us}
  - expect: {signals: {madctl: 0x20, reg_c0: 0x22000000}}
  - cmd: 0x01
  - expect: {signals: {madctl: 0x20, reg_c0: 0x2C000000, column_end: 319, row_end: 239}}
  - {pins: {rst: 0}, hold: 5.5us}
  - {pins: {rst: 1}, hold: 2us}
  - expect: {signals: {madctl: 0x00, column_end: 239, row_end: 319}}
