about: "a window changes only with its last parameter"
device: ili9486
bus: spi8
steps:
  - {cmd: 0x2A, data: "00 10 00"}
  - expect: {signals: {column_start: 0, column_end: 319}}
  - {cmd: 0x2A, data: "00 10 00 20"}
  - expect: {signals: {column_start: 16, column_end: 32}}
