about: "words go to the indexed register until the index changes; an unlisted index stores nothing"
device: ili9335
bus: i8080
steps:
  - {reg: 0x6A, write: [0x0001, 0x0002, 0x0123]}
  - {reg: 0x6A, read: [0x0123, 0x0123]}
  - write: [0x0045]
  - {reg: 0x6A, read: [0x0045]}
  - {reg: 0x0B, write: [0xFFFF]}
  - {reg: 0x0B, read: [0x0000]}
  - {reg: 0x23, write: [0xFFFF]}
  - {reg: 0x23, read: [0x0000]}
  - expect:
      points:
        - {picture: gram, x: 0, y: 0, colour: "#000000"}
