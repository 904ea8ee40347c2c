device: pl111
clock: 24MHz
steps:
  - {load: 0xD40000, png: two.png, format: rgb565}
  - {load: 0xD40004, write: [0xFFFFFFFF], repeat: 2}
  - {load: 0xD40010, file: three.bin}
  - latency: 2
  - {reg: TIMING0, write: [0x1F0A0338, 0x0402093F, 0x00EF7802], stride: 4}
  - {reg: UPBASE, write: 0xD40000}
  - {reg: UPBASE+2, read: 0xD4, width: 8, mask: 0xFF}
  - {reg: CONTROL, write: 0x92D}
  - {reg: RIS, poll: 0x04, mask: 0x04, within: 1ms}
  - frames: 2
  - expect:
      interrupt: 0
      video: {frame_hz: 63.5}
      points: [{picture: screen, x: 2, y: 0, colour: "#FFFFFF"}]
