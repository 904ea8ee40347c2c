about: "reset clears the cursor and the read latch but not memory; a glitch on the pin does nothing"
device: ili9335
bus: i8080
steps:
  - {reg: 0x20, write: [0x0005]}
  - {reg: 0x21, write: [0x0006]}
  - {reg: 0x22, write: [0xF800]}
  - {reg: 0x20, write: [0x0005]}
  - {reg: 0x21, write: [0x0006]}
  - {reg: 0x22, read: [0x0000, 0xF800]}
  - {pins: {rst: 0}, hold: 300ns}
  - {pins: {rst: 1}, hold: 50ms}
  - {reg: 0x20, read: [0x0005]}
  - reset: hard
  - wait: 50ms
  - expect: {signals: {index: 0}}
  - {reg: 0x22, write: [0x07E0]}
  - {reg: 0x22, read: [0x0000]}   # the latch held red
  - expect:
      points:
        - {picture: gram, x: 5, y: 6, colour: "#FF0000"}
        - {picture: gram, x: 0, y: 0, colour: "#00FF00"}
