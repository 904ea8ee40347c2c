# The test plan of the S3C2440's LCD controller. docs/verification.md has the format.

- behaviour: Registers and palette keep their bits, and reads give them back with the status
  checks: read_data lcdcon1 lcdcon2 lcdcon3 lcdcon4 lcdcon5 tconsel linecnt
  cases: s3c2440/s3c2440-registers s3c2440/s3c2440-status
  cover:
    - {name: write, on: bus_write bus_address, when: bus_write, bins: {bus_address: 0..24 (25..255) (256..511)}}
    - {name: read, on: bus_read bus_address, when: bus_read, bins: {bus_address: 0..24 (25..255) (256..511)}}
    - {name: lanes, on: bus_write bus_lanes, when: bus_write, bins: {bus_lanes: 1 2 4 8 15}}
    - {name: status read, on: bus_read bus_address, when: bus_read and bus_address == 4, bins: {running: 0 1}}
    - {name: line count read, on: bus_read, when: bus_read and bus_address == 0, bins: {linecnt: 0 (1..1023)}}

- behaviour: Pixels come in six sizes, with byte and half-word swaps, through the palette or TPAL
  checks: pixel pixel_offset video_data
  cases: s3c2440/s3c2440-1 s3c2440/s3c2440-2 s3c2440/s3c2440-4bpp s3c2440/s3c2440-8 s3c2440/s3c2440-tpal
  cover:
    - {name: size x swaps, on: fifo_fill, when: fifo_fill < was(fifo_fill) and running, bins: {'lcdcon1[4:1]': 8..13, 'lcdcon5[1:0]': 0..3}}
    - {name: size x FRM565, on: data_enable, when: running, bins: {'lcdcon1[4:1]': 8..12, 'lcdcon5[11]': 0 1}}
    - {name: BPP24BL, on: data_enable, when: 'running and lcdcon1[4:1] == 13', bins: {'lcdcon5[12]': 0 1}}
    - {name: TPAL x INVVD, on: data_enable, when: running, bins: {'tpal[24]': 0 1, 'lcdcon5[7]': 0 1}}

- behaviour: DMA reads a viewport of a larger screen, within one bank, in bursts of four words
  checks: memory_request memory_address column_word stop_word fifo_fill underrun
  cases: s3c2440/s3c2440-viewport s3c2440/s3c2440-panning s3c2440/s3c2440-underrun s3c2440/s3c2440-end-address
  cover:
    - {name: end of a row, on: column_word, when: column_word == 0 and running, bins: {memory_address - was(memory_address): 1 (2..1024)}}
    - {name: end of the bank, on: memory_address, when: 'memory_address[19:0] == 0 and was(memory_address)[19:0] == FFFFFh'}
    - {name: end of the buffer, on: memory_address, when: 'running and memory_address[19:0] == stop_word'}
    - {name: burst, on: memory_request, when: memory_request, bins: {ram_latency: 0 (1..65535)}}
    - {name: fill, on: fifo_fill, bins: {fifo_fill: 0..16}}
    - {name: underrun, on: underrun, when: underrun, bins: {pixel_valid: 0 1}}

- behaviour: The frame's end and a low FIFO raise flags that software masks and clears
  checks: lcdsrcpnd lcdintpnd interrupt
  cases: s3c2440/s3c2440-frame-interrupt s3c2440/s3c2440-fifo-interrupt
  cover:
    - {name: low FIFO, on: lcdsrcpnd, when: 'lcdsrcpnd[0] > was(lcdsrcpnd)[0]', bins: {'lcdintmsk[2]': 0 1, 'lcdintmsk[0]': 0 1}}
    - {name: frame, on: lcdsrcpnd, when: 'lcdsrcpnd[1] != was(lcdsrcpnd)[1]', bins: {'lcdsrcpnd[1]': 0 1, 'lcdintmsk[1]': 0 1}}
    - {name: pending, on: lcdintpnd, bins: {lcdintpnd: 0..3}}

- behaviour: LEND marks each line's last pixel, and LCD_PWREN follows ENVID
  checks: line_end power_enable
  cases: s3c2440/s3c2440-polarity
  cover:
    - {name: LEND, on: line_end, when: 'lcdcon5 == was(lcdcon5)', bins: {'lcdcon5[4]': 0 1}}
    - {name: power, on: power_enable, bins: {power_enable: 0 1, 'lcdcon5[5]': 0 1}}

- behaviour: Lines and frames have their programmed sync, porches and size, taken as a frame starts
  checks: vsync hsync data_enable pixel_clock line_position frame_position
  cases: s3c2440/s3c2440-480x272 s3c2440/s3c2440-polarity
  cover:
    - {name: line sync, on: frame_position, bins: {line_sync_end: 1 (2..256)}}
    - {name: line porches, on: frame_position, bins: {line_active_start - line_sync_end: 1 (2..256), line_total - line_active_end: 1 (2..256)}}
    - {name: frame sync, on: sync_over, bins: {frame_sync_end: 1 (2..64)}}
    - {name: frame porches, on: sync_over, bins: {frame_active_start - frame_sync_end: 1 (2..256), frame_total - frame_active_end: 1 (2..256)}}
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
