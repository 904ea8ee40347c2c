about: base update and vertical compare come at their places in the frame
device: pl111
steps:
  # 64 x 16, with 2 + 3 + 64 + 4 clocks and 2 + 3 + 16 + 1 lines, at 12 MHz.
  - {reg: TIMING0, write: [0x0203010C, 0x0301040F, 0x003F0000], stride: 4}
  # A line takes 6.083 us.
  - {reg: IMSC, write: 0x08}
  - {reg: CONTROL, write: 0x392D}   # compare at the front porch
  - wait: 5.9us
  - {reg: RIS, read: 0}
  - {reg: RIS, poll: 0x04, width: 8, within: 500ns}
  - {reg: MIS, read: 0}
  - wait: 120us
  - expect: {interrupt: 0}
  - {until: {interrupt: 1}, within: 2us}
  - expect: {signals: {frame_position: 21}}
  - {reg: MIS, read: 0x08}
  - {reg: ICR, write: 0x08}
  - {reg: RIS, read: 0x04}
  - expect: {interrupt: 0}
  - {reg: CONTROL+1, write: 0x09}
  - {reg: ICR, write: 0x08}
  - {until: {interrupt: 1}, within: 20us}
  - expect: {signals: {frame_position: 0}}
  - {reg: CONTROL+1, write: 0x19}
  - {reg: ICR, write: 0x08}
  - {until: {interrupt: 1}, within: 20us}
  - expect: {signals: {frame_position: 2}}
  - {reg: CONTROL+1, write: 0x29}
  - {reg: ICR, write: 0x08}
  - {until: {interrupt: 1}, within: 20us}
  - expect: {signals: {frame_position: 5}}
  # A porch of no lines raises nothing.
  - {reg: TIMING1+3, write: 0}
  - {reg: CONTROL+1, write: 0x19}
  - {reg: ICR, write: 0x08}
  - frames: 2
  - expect: {interrupt: 0, video: {lines_per_frame: 19}}
