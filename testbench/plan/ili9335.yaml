# The test plan of the ILI9335. docs/verification.md has the format.

- behaviour: A byte is taken as WR rises, while chip select is low
  checks: word_valid word_is_data word
  cases: ili9335-rules/chip-select ili9335-rules/index-
  cover:
    - {name: byte, on: word_valid word, when: word_valid, bins: {word_is_data: 0 1, word: 00h (01h..FEh) FFh}}
    - {name: write strobe, on: wr_n, when: not wr_n, bins: {cs_n: 0 1, dc: 0 1}}

- behaviour: A byte that comes too fast is lost and reported, until the reset pin
  checks: overrun word_valid
  cover:
    - {name: overrun, on: overrun, bins: {overrun: 0 1}}

- behaviour: Each register keeps its own bits, and other indexes keep nothing
  checks: index r01 r03 r07 r10 re6
  cases: ili9335/registers ili9335-rules/masks-and-reset
  cover:
    - {name: word written, on: word_valid word, when: word_valid and word_is_data and held_bytes == 1, bins: {index: 00h..FFh}}

- behaviour: An index throws away a part of a word or of a pixel
  checks: held_bytes index write_enable
  cases: ili9335/half-word ili9335-rules/resynchronise
  cover:
    - {name: pixel cut, on: word_valid word, when: word_valid and not word_is_data and index == 22h, bins: {held_bytes: 0..2}}
    - {name: word cut, on: word_valid word, when: word_valid and not word_is_data and index != 22h, bins: {held_bytes: 0 1}}

- behaviour: The cursor walks the window in eight orders, in three formats, and starts over
  checks: cursor_x cursor_y write_enable write_x write_y write_colour
  cases: ili9335/entry- ili9335/window- ili9335/tri- ili9335/full-frame
  cover:
    - name: order x format x wrap
      on: cursor_x cursor_y
      when: was(write_enable) and cursor_x != was(cursor_x) and cursor_y != was(cursor_y)
      bins:
        'r03[5:3]': 0..7
        'r03[15:14]': (0..1) 2 3
        (cursor_x == r50 or cursor_x == r51) and (cursor_y == r52 or cursor_y == r53): 0 1

- behaviour: Writing R20 or R21 loads both halves of the cursor; with ORG it goes to a corner
  checks: cursor_x cursor_y
  cases: ili9335/cursor- ili9335/org-window ili9335-rules/org-
  cover:
    - {name: cursor loaded, on: cursor_x cursor_y, when: not was(write_enable), bins: {index: 20h 21h}}
    - {name: cursor to a corner, on: cursor_x cursor_y, when: 'not was(write_enable) and r03[7]', bins: {index: 03h 50h..53h}}

- behaviour: The cursor may stand outside the window or outside memory
  checks: cursor_x cursor_y write_x write_y
  cases: ili9335-rules/cursor-outside
  cover:
    - {name: memory, on: write_enable, when: write_enable, bins: {cursor_x >= 240: 0 1, cursor_y >= 320: 0 1}}
    - {name: window, on: write_enable, when: write_enable, bins: {cursor_x < r50 or cursor_x > r51: 0 1, cursor_y < r52 or cursor_y > r53: 0 1}}
    - {name: window shape, on: write_enable, when: write_enable, bins: {r51 - r50: (-255..-1) 0 (1..255), r53 - r52: (-511..-1) 0 (1..511)}}

- behaviour: BGR and SS act as a pixel is stored; EPF acts only without quirks
  checks: write_colour write_x
  cases: ili9335/bgr ili9335/ss-mirror ili9335/epf-ignored ili9335-rules/epf-documented
  cover:
    - {name: BGR x SS, on: write_enable, when: write_enable, bins: {'r03[12]': 0 1, 'r01[8]': 0 1}}
    - {name: EPF x quirks, on: write_enable, when: 'write_enable and not r03[15]', bins: {r05: 0..3, quirks: 0 1}}

- behaviour: A read gives the register, or the latch that the read before filled
  checks: data_out data_enable read_latch
  cases: ili9335/read-pixels ili9335-rules/read-
  cover:
    - {name: register read, on: data_enable, when: data_enable and dc, bins: {index: 00h..FFh}}
    - {name: status read, on: data_enable, when: data_enable and not dc}
    - {name: latch filled, on: read_latch, bins: {'r03[12]': 0 1, 'r03[15]': 0 1}}

- behaviour: The reset pin restores the registers and keeps memory
  checks: index r03 r07 line
  cases: ili9335-rules/reset-keeps-memory ili9335-rules/masks-and-reset
  cover:
    - {name: reset pulse ends, at: reset_n, when: reset_n, bins: {filter.clocks_low.q: (0..7) 10}}
    - {name: reset x traffic, on: reset_n, when: not reset_n, bins: {scan_valid: 0 1}}

- behaviour: Sleep and standby stop the scan, and all writes but those to R10
  checks: r10 write_enable scan_valid
  cases: ili9335-rules/sleep ili9335-rules/standby
  cover:
    - {name: data while asleep, on: word_valid, when: word_valid and word_is_data, bins: {'r10[1:0]': 1..3, index: 10h 22h}}

- behaviour: R07 chooses the base image, the partial images, eight colours or nothing
  checks: scan_valid scan_colour fetch_y
  cases: ili9335/screen- ili9335-rules/display-control ili9335-rules/non-display-level
  cover:
    - {name: images, on: frame_start, when: 'frame_start and r07[5:4] == 3 and r07[1:0] == 3', bins: {'r07[13:12]': 0..3, 'r07[8]': 0 1, 'r07[3]': 0 1}}
    - {name: drive, on: frame_start, when: frame_start, bins: {'r07[5:4]': 0..3}}
    - {name: halt, on: frame_start, when: frame_start, bins: {'r07[1:0]': 0..3}}
    - {name: NDL x VLE x REV, on: scan_y, bins: {r61: 0..7}}

- behaviour: Scrolling and the partial images wrap round the end of memory
  checks: fetch_y
  cases: ili9335-rules/scroll-corners ili9335-rules/partial-corners
  cover:
    - {name: scroll, on: scan_y, when: 'r61[1]', bins: {r6a: 0 (1..319) (320..511)}}
    - {name: first image, on: scan_y, when: 'r07[12] and not r07[8]', bins: {r82 - r81: (-511..-1) (0..511)}}
    - {name: second image, on: scan_y, when: 'r07[13] and not r07[8]', bins: {r85 - r84: (-511..-1) (0..511)}}

- behaviour: GS, SM, SCN and NL choose the gates
  checks: scan_y scan_valid
  cases: ili9335/screen-gs ili9335/screen-interlace ili9335-rules/gate-range ili9335-rules/half-resolution
  cover:
    - {name: GS x SM, on: scan_y, bins: {'r60[15]': 0 1, 'r01[10]': 0 1}}
    - {name: first gate, on: frame_start, when: frame_start, bins: {'r60[5:0]': 0 (1..39) (40..63)}}
    - {name: lines, on: frame_start, when: frame_start, bins: {'r60[13:8]': 0 (1..38) 39 (40..63)}}

- behaviour: FRS, DIVI, RTNI and the porches time the frame; settings wait for the next one
  checks: line frame_start frame_end
  cases: ili9335-rules/frame-rates ili9335-rules/line-timing ili9335-rules/change-within-frame
  cover:
    - {name: FRS, on: line, bins: {r2b: 0..15}}
    - {name: DIVI, on: frame_start, when: frame_start, bins: {'r90[9:8]': 0..3}}
    - {name: RTNI, on: frame_start, when: frame_start, bins: {'r90[4:0]': (0..15) 16 (17..31)}}
    - {name: porches, on: frame_start, when: frame_start, bins: {'r08[15:8]': 0 (1..255), 'r08[7:0]': 0 (1..255)}}
    - {name: byte on a frame's first clock, on: frame_start, when: frame_start and was(word_valid)}

- behaviour: FMARK pulses on its line, once in FMI + 1 frames
  checks: fmark
  cases: ili9335-rules/fmark
  cover:
    - {name: interval, on: fmark, when: fmark, bins: {'r0a[2:0]': 0..7}}
    - {name: line, on: fmark, when: fmark, bins: {line: 0 (1..511)}}
