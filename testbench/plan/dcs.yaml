# The test plan of the DCS chips. docs/verification.md has the format.

- behaviour: Each link brings commands and data, in SPI modes 0 and 3
  checks: word_valid word_is_data word
  cases: drivers/ DESIGN/
  cover:
    - {name: word, on: word_valid word_is_data, when: word_valid and not parallel_mode, bins: {interface_mode: 0 1, word_is_data: 0 1}}
    - {name: word bits, on: word_valid word, when: word_valid, bins: {word: 00h (01h..7Fh) (80h..FEh) FFh, word_is_data: 0 1}}
    - {name: resting clock, at: cs_n, when: not cs_n and not parallel_mode, bins: {interface_mode: 0 1, sck: 0 1}}

- behaviour: Chip select throws away a part of a word, and nothing else
  checks: word_valid phase parameters pixel_bytes
  cases: st7789/abort-words mistakes/chip-select-rises
  cover:
    - name: 4-wire word cut
      at: cs_n
      when: cs_n and interface_mode == 0 and not miso_enable
      bins: {serial.count.q: 1..7, phase: Parameters Pixels}
    - name: 3-wire word cut
      at: cs_n
      when: cs_n and interface_mode == 1 and not miso_enable
      bins: {serial.count.q: 1..8, phase: Parameters Pixels}

- behaviour: The shield writes after 16 clocks, or with chip select after 8
  only: ili9486
  checks: word_valid word
  cases: ili9486/shield-framing ili9486/shield-left-over
  cover:
    - {name: shield released, at: cs_n, when: cs_n and interface_mode == 2, bins: {shield_0.count.q: 0..15}}
    - {name: shield word, on: word_valid, when: word_valid and word_is_data and interface_mode == 2, bins: {phase: Parameters Pixels Unknown}}

- behaviour: The 8080 bus brings commands and data on 8 or 16 lines, while chip select is low
  checks: word_valid word_is_data word overrun
  cases: i8080/
  cover:
    - {name: 8080 word, on: word_valid word_is_data, when: word_valid, bins: {parallel_mode: 1 3, word_is_data: 0 1}}
    - {name: 8080 strobe, at: wr_n, when: wr_n, bins: {parallel_mode: 1 3, cs_n: 0 1, dc: 0 1}}
    - {name: upper lines beside a command, at: wr_n, when: 'wr_n and not cs_n and not dc and data_in[15:8]'}
    - {name: 8080 overrun, on: overrun, when: overrun, bins: {parallel_mode: 1 3}}

- behaviour: Each pixel format has its own layout on 8 and on 16 lines
  checks: write_enable write_colour pixel_bytes
  cases: i8080/
  cover:
    - {name: lines x format, on: write_enable, when: write_enable, bins: {parallel_mode: 1 3, 'colmod[2:0]': 3 5 6}}
    - {name: MDT, only: st7789, on: write_enable, when: 'write_enable and parallel_mode == 3 and colmod[2:0] == 6', bins: {'reg_b0[17:16]': 0..3}}
    - {name: MDT, only: ili9341 ili9342, on: write_enable, when: 'write_enable and parallel_mode == 3 and colmod[2:0] == 6', bins: {'reg_f6[17:16]': 0..3}}
    - {name: lines x ENDIAN, only: st7789, on: write_enable, when: 'write_enable and colmod[2:0] == 5', bins: {parallel_mode: 1 3, 'reg_b0[19]': 0 1}}
    - {name: lines x ENDIAN, only: ili9341 ili9342, on: write_enable, when: 'write_enable and colmod[2:0] == 5', bins: {parallel_mode: 1 3, 'reg_f6[13]': 0 1}}

- behaviour: Reads on the 8080 bus answer after a dummy cycle, and chip select only pauses them
  checks: data_out data_out_enable read_pixel
  cases: i8080/
  cover:
    - {name: 8080 read cycle, at: rd_n, when: rd_n, bins: {parallel_mode: 1 3, cs_n: 0 1, dc: 0 1}}
    - {name: 8080 reply, at: rd_n, when: rd_n and data_out_enable, bins: {parallel_mode: 1 3, command: 04h 09h (0Ah..0Fh) 2Eh (DAh..DCh)}}
    - {name: 8080 pixel read, on: pointer_fast, when: was(phase) == ReadPixels and phase == ReadPixels, bins: {parallel_mode: 1 3, 'colmod[2:0]': 5 6}}
    - {name: 8080 read paused, at: rd_n, when: rd_n and cs_n and phase == ReadPixels, bins: {parallel_mode: 1 3}}

- behaviour: A word that comes too fast is lost and reported, until the reset pin
  checks: overrun word_valid
  cover:
    - {name: overrun, on: overrun, bins: {overrun: 0 1}}
    - {name: words on successive clocks, on: word, when: word_valid and was(word_valid)}

- behaviour: Every command code is taken or ignored, and ends the one before
  checks: command phase parameters
  cases: st7789/params-stray mistakes/opcode-in
  cover:
    - {name: command, on: word_valid word, when: word_valid and not word_is_data, bins: {word: 00h..FFh}}
    - name: state x command
      on: word_valid word
      when: word_valid and not word_is_data
      bins: {phase: Idle Parameters Pixels Reply ReadPixels Unknown, word: 01h 0Ah 2Ah 2Ch 2Eh 7Fh}
    - {name: state x data, on: word_valid, when: word_valid and word_is_data, bins: {phase: Idle Parameters Pixels Unknown}}
  omitted: Data in the states Reply and ReadPixels, since the link carries no words while the chip answers.

- behaviour: A list of parameters may stop short or run on
  checks: parameters column_start column_end row_start row_end
  cases: st7789/params-short-lists ili9486/ili9486-short-window datasheets/ili9341-start datasheets/st7735-start mistakes/caset-cut-short
  cover:
    - {name: list ended, on: command, bins: {was(command): 2Ah 2Bh 30h 33h, was(parameters): 0..7}}
    - {name: longest list, on: parameters, bins: {parameters: 64 127}}

- behaviour: The reset pin and SWRESET restore the registers; SWRESET keeps MADCTL and COLMOD
  checks: awake madctl colmod column_end row_end region
  cases: st7789/reset- st7789-datasheet/reset-pulses
  cover:
    - {name: SWRESET, on: word_valid word, when: word_valid and not word_is_data and word == 01h, bins: {'madctl[5]': 0 1, awake: 0 1}}
    - {name: reset pin x state, on: phase, when: phase == Idle and not reset_n, bins: {was(phase): Parameters Pixels Reply ReadPixels Unknown}}
    - {name: reset x scan, on: region, when: region == Waiting and phase == Idle, bins: {was(region): BackPorch Active FrontPorch}}
    - {name: reset pulse ends, at: reset_n, when: reset_n, bins: {reset_pin.clocks_low.q: (0..20) (21..48) (49..100)}}

- behaviour: Pixels fill the window in any orientation and format, and start over at its end
  only: st7789
  checks: pointer_fast pointer_slow write_enable write_x write_y write_colour
  cases: st7789/madctl- st7789/window- st7789/format-
  cover:
    - name: orientation x format x wrap
      on: pointer_slow
      when: write_enable and (was(pointer_fast) == column_end or was(pointer_fast) + column_end == 239 or was(pointer_fast) + column_end == 319)
      bins:
        'madctl[7:5]': 0..7
        'colmod[2:0]': 3 5 6
        pointer_slow == row_start or pointer_slow + row_start == 239 or pointer_slow + row_start == 319: 0 1

- behaviour: Pixels fill the window in any orientation and format, and start over at its end
  only: ili9486 ili9341 st7735 st7796 ili9488 gc9a01 ili9342
  checks: pointer_fast pointer_slow write_enable write_x write_y write_colour
  cases: ili9486/shield-scan ili9486/shield-window ili9341/ili9341-window st7735/st7735-strap
  cover:
    - name: orientation x format x wrap
      on: pointer_slow
      when: write_enable
      bins: {'madctl[7:5]': 0..7, 'colmod[2:0]': 3 5 6, pointer_slow == row_start: 0 1}

- behaviour: A window may be one pixel, end beyond memory, or start after its end
  checks: write_enable write_x write_y
  cases: st7789/window-edges st7789/window-end-clamped st7789/window-start-after-end mistakes/last-column
  cover:
    - {name: columns, on: pixel_bytes, bins: {column_end - column_start: (-65535..-1) 0 1 (2..65535)}}
    - {name: rows, on: pixel_bytes, bins: {row_end - row_start: (-65535..-1) 0 1 (2..65535)}}
    - {name: end beyond memory, on: pixel_bytes, bins: {column_end > 479: 0 1, row_end > 479: 0 1}}
    - {name: pixel lost, on: pointer_fast, when: was(phase) == Pixels and not write_enable}

- behaviour: A command throws away a part of a pixel
  checks: pixel_bytes write_enable
  cases: st7789/odd-pixel-counts mistakes/stray-byte
  cover:
    - {name: bytes held, on: word_valid word, when: word_valid and not word_is_data and phase == Pixels, bins: {pixel_bytes: 0 1, 'colmod[2:0]': 3 5 6}}
    - {name: two bytes held, on: word_valid word, when: word_valid and not word_is_data and pixel_bytes == 2}

- behaviour: 3Ch writes on from the pointer, and on the ST7789 slips at the end of a row
  only: st7789 ili9486 ili9341 st7796 ili9488 gc9a01 ili9342
  checks: pointer_fast pointer_slow pointer_fresh write_x write_y
  cases: st7789/continue- st7789-datasheet/without-quirks
  cover:
    - {name: 3Ch, on: command, when: command == 3Ch, bins: {quirks: 0 1, pointer_fast == column_end: 0 1}}
    - {name: 3Ch after a reset, only: st7789, on: command, when: command == 3Ch and pointer_fresh, bins: {quirks: 0 1}}

- behaviour: A write can be told to stop at the window's end
  only: st7789 ili9341 ili9342
  checks: window_full write_enable
  cases: st7789/window-stop-at-end ili9341/ili9341-interface-control ili9342/ili9342-interface-control
  cover:
    - {name: window full, on: window_full, bins: {window_full: 0 1}}
    - {name: write to a full window, on: command, when: was(window_full), bins: {command: 2Ch 3Ch}}

- behaviour: EPF widens short fields, and ENDIAN turns a 16-bit pixel round
  only: st7789 ili9341 ili9342 st7796
  checks: write_colour
  cases: st7789/format- ili9341/ili9341-interface-control st7796/st7796-entry-mode
  cover:
    - {name: EPF, only: st7789, on: write_enable, when: write_enable, bins: {'reg_b0[21:20]': 0..3, 'colmod[2:0]': 3 5}}
    - {name: ENDIAN, only: st7789, on: write_enable, when: 'write_enable and colmod[2:0] == 5', bins: {'reg_b0[19]': 0 1}}
    - {name: EPF, only: ili9341 ili9342, on: write_enable, when: 'write_enable and colmod[2:0] == 5', bins: {'reg_f6[21:20]': 0..3}}
    - {name: EPF, only: st7796, on: write_enable, when: 'write_enable and colmod[2:0] == 5', bins: {'reg_b7[31:30]': 0..3}}

- behaviour: The vendor's bits flip the address order, the gates, the sources and the colours
  only: st7789 ili9486 ili9341 st7796 ili9488 gc9a01 ili9342
  checks: write_x write_y scan_x scan_y scan_colour
  cases: st7789/lcmctrl- st7789/gate-control ili9341/ili9341-display-function ili9486/shield-scan st7796/st7796-scan ili9488/ili9488-scan gc9a01/gc9a01-scan
  cover:
    - {name: XMY x XMX x XMV, only: st7789, on: write_enable, when: write_enable, bins: {'reg_c0[30]': 0 1, 'reg_c0[27]': 0 1, 'reg_c0[25]': 0 1}}
    - {name: XBGR x XINV, only: st7789, on: scan_y, when: display_on, bins: {'reg_c0[29:28]': 0..3}}
    - {name: SM x SS x GS, only: st7789, on: scan_y, when: display_on, bins: {'reg_e4[10:8]': 0..7}}
    - {name: GS x SS x SM, only: ili9486 ili9341 st7796 ili9488 gc9a01 ili9342, on: scan_y, when: display_on, bins: {'reg_b6[22:20]': 0..7}}
    - {name: MY x MX x MV flipped, only: ili9341 ili9342, on: write_enable, when: write_enable, bins: {'reg_f6[31:29]': 0..7}}

- behaviour: The ST7735's memory has the size that its strap says
  only: st7735
  checks: write_x write_y scan_x scan_y
  cases: st7735/st7735-strap
  cover:
    - {name: strap x orientation, on: write_enable, when: write_enable, bins: {memory_size: 0..2, 'madctl[7:5]': 0..7}}
    - {name: strap scanned, on: frame_end, when: frame_end, bins: {memory_size: 0..2}}

- behaviour: With quirks, a row of the ST7735 turns at memory's edge
  only: st7735
  checks: pointer_fast pointer_slow write_enable
  cases: datasheets/window-past-edge datasheets/st7735-window-past-edge
  cover:
    - {name: row past the edge, on: pointer_fast, when: was(phase) == Pixels and phase == Pixels and column_end > 161 and column_start < 127 and was(pointer_fast) >= 127, bins: {quirks: 0 1}}
    - {name: row turned early, on: pointer_slow, when: write_enable and column_end > 161 and was(pointer_fast) < 162}

- behaviour: Reads answer after their dummy clocks, until chip select rises
  checks: miso miso_enable read_pixel
  cases: st7789-datasheet/read- ili9341/ili9341-reads ili9486/ili9486-serial-port st7796/st7796-reads gc9a01/gc9a01-reads datasheets/st7735-memory-read
  cover:
    - {name: reply, on: miso_enable, when: not miso_enable, bins: {command: 04h 09h..0Fh 2Eh DAh..DCh, interface_mode: 0 1}}
    - {name: later reply, only: st7789 ili9486 ili9341 st7796 ili9488 ili9342, on: miso_enable, when: not miso_enable, bins: {command: 3Eh 45h 52h 54h 56h 5Fh}}
    - {name: self-test, only: st7789 ili9486 ili9341 ili9488 ili9342, on: miso_enable, when: not miso_enable and command == 68h}
    - {name: scan line, only: gc9a01, on: miso_enable, when: not miso_enable and command == 45h}
    - {name: DSI reply, only: ili9486 st7796 ili9488, on: miso_enable, when: not miso_enable, bins: {command: 05h AAh AFh}}
    - {name: format read, only: st7796, on: pointer_fast, when: was(phase) == ReadPixels and phase == ReadPixels, bins: {'colmod[2:0]': 5 6}}
    - {name: part number, only: ili9486 ili9341 st7796 ili9488 ili9342, on: miso_enable, when: not miso_enable and command == D3h}
    - {name: read across rows, on: pointer_slow, when: was(phase) == ReadPixels, bins: {'madctl[7:5]': 0..7}}

- behaviour: Sleep, display-off, idle, partial and scroll modes take hold with a frame
  checks: scan_valid scan_colour awake display_on idle partial scrolling
  cases: st7789/sleep st7789/display-off st7789/idle- st7789/partial- ili9486/shield-screen-commands
  omitted: Partial mode with scrolling, on the chips that ignore VSCSAD there.
  cover:
    - {name: sleep x display, on: frame_start, when: frame_start, bins: {awake: 0 1, display_on: 0 1}}
    - {name: modes, only: st7789 st7735 ili9486 st7796 ili9488, on: frame_start, when: frame_start and awake and display_on, bins: {idle: 0 1, partial: 0 1, scrolling: 0 1}}
    - {name: modes, only: ili9341 ili9342 gc9a01, on: frame_start, when: frame_start and awake and display_on, bins: {idle: 0 1, partial - scrolling: -1 0 1}}
    - {name: changed within a frame, on: awake display_on idle partial scrolling, when: region == Active}
    - {name: all pixels off or on, only: ili9486 ili9488, on: frame_start, when: frame_start and awake, bins: {all_off - all_on: -1 1}}

- behaviour: Inversion, colour order and ML act at once
  checks: scan_colour scan_y inverted
  cases: st7789/idle-and-invert st7789/scroll-ml
  cover:
    - {name: look, on: scan_y, when: awake and display_on, bins: {inverted: 0 1, 'madctl[4]': 0 1, 'madctl[3]': 0 1}}

- behaviour: The partial area may wrap, and the scroll start may lie outside its area
  checks: scan_colour partial_start partial_end top_fixed bottom_fixed scroll_start
  cases: st7789/partial- st7789/scroll- ili9341/ili9341-scroll
  cover:
    - {name: partial area, on: frame_start, when: frame_start and partial and display_on, bins: {partial_end - partial_start: (-511..-1) 0 (1..511)}}
    - {name: fixed areas, on: frame_start, when: frame_start and scrolling and display_on, bins: {top_fixed: 0 (1..511), bottom_fixed: 0 (1..131)}}
    - {name: scroll start, on: frame_start, when: frame_start and scrolling and display_on, bins: {scroll_start - top_fixed: (-511..-1) 0 (1..511)}}
    - {name: bottom area too big, on: frame_start, when: frame_start and scrolling and bottom_fixed >= 480}

- behaviour: VSCSAD is ignored in partial mode
  only: ili9341 ili9342 gc9a01
  checks: scrolling scroll_start
  cases: ili9341/ili9341-scroll-in-partial-mode gc9a01/gc9a01-scroll
  cover:
    - {name: VSCSAD, on: parameters, when: command == 37h and parameters == 2, bins: {partial: 0 1}}

- behaviour: A frame is back porch, lines and front porch, at the rate that the registers give
  checks: region line frame_start frame_end scan_valid
  cases: st7789-datasheet/frame-rates ili9486/ili9486-frame-rate ili9486/ili9486-idle-rate st7796/st7796-frame-rate
  cover:
    - {name: frame begins, on: region, when: region == BackPorch, bins: {was(region): Waiting FrontPorch}}
    - {name: frame goes on, on: region, bins: {region: Active FrontPorch}}
    - {name: word x region, on: word_valid, when: word_valid, bins: {region: BackPorch Active FrontPorch, word_is_data: 0 1}}
    - {name: word on a frame's first clock, on: region, when: region == BackPorch and was(region) == FrontPorch and was(word_valid)}
    - {name: divider, only: st7789, on: line, bins: {'reg_b3[25:24]': 0..3}}
    - {name: divider, only: ili9341 ili9342 ili9486 ili9488 st7796, on: line, bins: {'reg_b1[25:24]': 0..3}}
    - {name: FRS, only: ili9486 ili9488 st7796, on: line, bins: {'reg_b1[31:28]': 0..15}}
    - {name: own rate and porches, only: st7789, on: frame_start, when: frame_start and (idle or partial), bins: {'reg_b3[28]': 0 1, 'reg_b2[8]': 0 1}}

- behaviour: TE marks the porches, or the line that STE names
  checks: te te_line
  cases: st7789-datasheet/te-pin
  cover:
    - {name: TE rises, on: te, when: te and te_line == 0, bins: {te_lines: 0 1}}
    - {name: TE on a line, only: st7789 ili9486 ili9341 st7796 ili9488 gc9a01 ili9342, on: te, when: te and te_line and line == te_line and not te_lines}

- behaviour: Digital gamma maps the first and third fields
  only: st7789
  checks: scan_colour
  cases: st7789-datasheet/digital-gamma
  cover:
    - {name: gamma, on: frame_start, when: frame_start and display_on, bins: {'reg_ba[26]': 0 1, idle: 0 1}}
    - {name: whole table, on: parameters, when: parameters == 64, bins: {command: E2h E3h}}

- behaviour: The RGB port writes memory by ENABLE or by counting, or bypasses it
  only: st7789
  checks: video_write_enable video_write_x video_write_y video_write_colour scan_colour
  cases: st7789-datasheet/rgb- st7789/ram-owner
  cover:
    - {name: DM x RCM, on: video_write_enable, when: video_write_enable, bins: {'reg_b0[25:24]': 0..2, 'reg_b1[29]': 0 1}}
    - {name: WEMODE1 x format, on: video_write_enable, when: video_write_enable, bins: {'reg_b0[23]': 0 1, 'colmod[6:4]': 5 6}}
    - {name: VSPL x HSPL, on: video_write_enable, when: video_write_enable, bins: {'reg_b1[27:26]': 0..3}}
    - {name: DPL x EPL, on: video_write_enable, when: video_write_enable, bins: {'reg_b1[25:24]': 0..3}}
    - {name: bypass, on: scan_y, when: 'reg_b1[31] and reg_b0[28] and reg_b0[25:24] == 1', bins: {'reg_b1[29]': 0 1}}
    - {name: frame ended x DM, on: frame_end, when: frame_end, bins: {'reg_b0[25:24]': 0..3}}
    - {name: host shut out, on: pixel_bytes, when: 'reg_b0[28]'}
