about: "FMARK is high for line FMP, once in FMI + 1 frames"
device: ili9335
bus: i8080
steps:
  - {reg: 0x08, write: [0x0202]}   # a line is 44.73 us, a frame 14,493 us
  - {reg: 0x0D, write: [0x000A]}
  - {reg: 0x0A, write: [0x0009]}   # every second frame
  - {reg: 0x07, write: [0x0133]}
  - wait: 425us
  - expect: {signals: {fmark: 0}}
  - wait: 45us
  - expect: {signals: {fmark: 1}}
  - wait: 45us
  - expect: {signals: {fmark: 0}}
  - wait: 14448us
  - expect: {signals: {fmark: 0, line: 10}}
  - wait: 14493us
  - expect: {signals: {fmark: 1}}
  - {reg: 0x0A, write: [0x0000]}
  - wait: 14493us
  - expect: {signals: {fmark: 0, line: 10}}
  - wait: 14493us
  - expect: {signals: {fmark: 0, line: 10}}   # FMARKOE is clear
