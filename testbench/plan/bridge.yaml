# The test plan of the bridge. docs/verification.md has the format. Its commands are the ST7789's,
# and are in that chip's plan.

- behaviour: The video keeps its timing, with the picture in the middle
  checks: video_hsync_n video_vsync_n video_enable video_red video_green video_blue
  cover:
    - {name: line sync, on: video_hsync_n, bins: {video_hsync_n: 0 1, video_vsync_n: 0 1}}
    - {name: second frame, on: video_vsync_n, when: not video_vsync_n and te}
    - {name: red, on: video_red, bins: {video_red: 0..63}}
    - {name: green, on: video_green, bins: {video_green: 0..63}}
    - {name: blue, on: video_blue, bins: {video_blue: 0..63}}

- behaviour: The host's writes get the memory, and rows are fetched in the gaps
  checks: memory_write video_red video_green video_blue
  cover:
    - {name: write, on: memory_write, when: memory_write, bins: {three_wire: 0 1, video_enable: 0 1}}
    - {name: write under the picture, on: memory_write, when: memory_write and video_red > 0, bins: {three_wire: 0 1}}

- behaviour: TE is high between frames, once it is on
  checks: te
  cover:
    - {name: edge, on: te, when: video_vsync_n and reset_n, bins: {te: 0 1}}

- behaviour: A lost word and a late row each raise a flag, until the reset pin clears it
  checks: overrun underrun
  cover:
    - {name: overrun, on: overrun, bins: {overrun: 0 1}}
    - {name: underrun, on: underrun, bins: {underrun: 0 1}}

- behaviour: DVI carries the same dots, in any phase of its clock
  checks: tmds_red tmds_green tmds_blue tmds_clock
  cover:
    - {name: clock lane, on: tmds_clock, bins: {tmds_clock: 0 1 3}}
    - {name: bits, on: tmds_red tmds_green tmds_blue, when: video_enable, bins: {tmds_red: 0..3, tmds_green: 0..3, tmds_blue: 0..3}}
  omitted: The clock lane's 2, since its high half begins a symbol.
