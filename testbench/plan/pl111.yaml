# The test plan of the PL111. docs/verification.md has the format.

- behaviour: Registers and palette keep their bits lane by lane, and reads give them back
  checks: read_data timing0 timing1 timing2 timing3 upbase lpbase control imsc
  cases: pl111/pl111-registers
  cover:
    - {name: write, on: bus_write bus_address, when: bus_write, bins: {bus_address: 0..11 (12..127) (128..255) (256..1023)}}
    - {name: read, on: bus_read bus_address, when: bus_read, bins: {bus_address: 0..11 (12..127) (128..255) (256..1015) 1016..1023}}
    - {name: lanes, on: bus_write bus_lanes, when: bus_write, bins: {bus_lanes: 1 2 4 8, 'bus_address[7]': 0 1}}

- behaviour: Pixels come in eight formats, in either order of bytes, pixels and colours
  checks: pixel pixel_offset video_data
  cases: pl111/pl111-1 pl111/pl111-2 pl111/pl111-4 pl111/pl111-5 pl111/pl111-8
  cover:
    - {name: format x order, on: fifo_fill, when: fifo_fill < was(fifo_fill) and running, bins: {'control[3:1]': 0..7, 'control[10:9]': 0..3}}
    - {name: format x BGR, on: data_enable, when: 'control[11] and running', bins: {'control[3:1]': 0..7, 'control[8]': 0 1}}

- behaviour: DMA takes the base once a frame, and fills the FIFO in bursts of 8 or 16 words
  checks: memory_request memory_address upcurr_word burst_left fifo_fill underrun
  cases: pl111/pl111-base-and-power
  cover:
    - {name: burst, on: memory_request, when: memory_request, bins: {burst_left: 8 16, ram_latency: 0 (1..65535)}}
    - {name: fill, on: fifo_fill, bins: {fifo_fill: 0 1 (2..62) 63 64}}
    - {name: underrun, on: underrun, when: underrun, bins: {pixel_valid: 0 1}}
    - {name: end of memory, on: memory_address, when: memory_address == 0 and was(memory_address) == 1FFFFh}
    - {name: base written while running, on: upbase, when: running}
    - {name: power, on: control, when: 'running and control[11] != was(control)[11]', bins: {'control[11]': 0 1}}

- behaviour: Underflow, base update and vertical compare raise flags that software masks and clears
  checks: pending interrupt
  cases: pl111/pl111-interrupts
  cover:
    - {name: underflow, on: pending, when: 'pending[0] != was(pending)[0]', bins: {'pending[0]': 0 1, 'imsc[1]': 0 1}}
    - {name: base update, on: pending, when: 'pending[1] != was(pending)[1]', bins: {'pending[1]': 0 1, 'imsc[2]': 0 1}}
    - {name: compare, on: pending, when: 'pending[2] != was(pending)[2]', bins: {'pending[2]': 0 1, 'imsc[3]': 0 1}}
    - {name: compare x phase, on: pending, when: 'pending[2] > was(pending)[2]', bins: {'control[13:12]': 0..3}}

- behaviour: Lines and frames have their programmed sync, porches and size, taken as a frame starts
  checks: vsync hsync data_enable pixel_clock line_position frame_position
  cases: pl111/pl111-timing
  cover:
    - {name: line sync, on: frame_position, bins: {line_sync_end: 1 (2..256)}}
    - {name: line porches, on: frame_position, bins: {line_active_start - line_sync_end: 1 (2..256), line_total - line_active_end: 1 (2..256)}}
    - {name: frame sync, on: sync_over, bins: {frame_sync_end: 1 (2..64)}}
    - {name: frame porches, on: sync_over, bins: {frame_active_start - frame_sync_end: 0 1 (2..256), frame_total - frame_active_end: 0 1 (2..256)}}
    - {name: lines, on: sync_over, bins: {frame_active_end - frame_active_start: 1 (2..1024)}}
    - {name: divider, on: line_position, when: line_position == 1, bins: {half_period: 0..3 (4..1024)}}
    - {name: polarity, on: sync_over, bins: {pixel_clock_inverted: 0 1, vsync_inverted: 0 1, hsync_inverted: 0 1, data_enable_inverted: 0 1}}
    - {name: new shape while running, on: line_total frame_total, when: was(running) and running}

- behaviour: It can be stopped or reset at any moment
  checks: running memory_request fifo_fill video_data
  cover:
    - {name: stopped, on: running, when: not running, bins: {frame_position >= frame_active_start: 0 1, fifo_fill > 0: 0 1}}
    - {name: stopped within a burst, on: running, when: not running and was(memory_request)}
    - {name: reset, on: reset_n, when: not reset_n, bins: {was(running): 0 1}}
