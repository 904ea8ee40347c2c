about: "RTNI and DIVI set the length of a line, and the porches and NL that of a frame"
device: ili9335
bus: i8080
steps:
  - {reg: 0x08, write: [0x0305]}
  - {reg: 0x60, write: [0x0000]}
  - {reg: 0x90, write: [0x0218]}   # 4 x 24 periods of 2.796 us: 268.4 us
  - {reg: 0x61, write: [0x0001]}
  - {reg: 0x07, write: [0x0133]}
  - wait: 1355us
  - expect: {signals: {line: 5, scan_valid: 1, scan_y: 0}}   # 12 us into the first scanned line
  - wait: 2805us
  - expect: {signals: {line: 15}}   # 5 + 8 + 3 lines
  - wait: 268us
  - expect: {signals: {line: 0}}
