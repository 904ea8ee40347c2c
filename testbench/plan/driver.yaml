# The test plan of the driver. docs/verification.md has the format. `lane` is the link: spi8, spi9,
# spi16, i8080 and i8080-16. A handshake is seen in the clock after its edge, as `valid and was(ready)`.

- behaviour: Each link starts its panel, which is lit after the first frame, and a reset starts it again
  checks: lcd_reset_n lcd_backlight lcd_cs_n lcd_dc lcd_sck lcd_mosi lcd_wr_n lcd_data
  cover:
    - {name: lit, on: lcd_backlight, when: lcd_backlight, bins: {lane: 0..4}}
    - {name: reset while running, on: reset_n, when: lcd_reset_n and not reset_n, bins: {lane: 0..4}}
    - {name: reset inside a burst, on: reset_n, when: not reset_n and not lcd_cs_n}
    - {name: burst, on: lcd_cs_n, when: not lcd_cs_n, bins: {lane: 0..4, lcd_dc: 0 1}}

- behaviour: The stream may stall at any pixel, and chip select rises meanwhile
  checks: pixel_ready pixel_x pixel_y s_axis_tready lcd_cs_n
  cover:
    - {name: pause in a row, on: lcd_cs_n, when: lcd_cs_n and pixel_ready and pixel_x > 0, bins: {lane: 0..4}}
    - {name: stall, on: pixel_ready, when: pixel_ready and not pixel_valid and lane == 2, bins: {pixel_x: 0 (1..13) 14}}
    - {name: beat held up, on: s_axis_tready, when: s_axis_tvalid and not s_axis_tready, bins: {lane: 1 4}}

- behaviour: The stream is joined between frames, and left at once for the test picture
  checks: pixel_ready lcd_mosi lcd_data
  cover:
    - {name: asked for inside a frame, on: use_stream, when: use_stream and pixel_y > 0, bins: {lane: 0..4}}
    - {name: left, on: use_stream, when: not use_stream and lcd_backlight, bins: {lane: 0..4}}

- behaviour: A frame starts at its mark; what comes before is dropped, and an early mark ends the frame before
  checks: pixel_ready pixel_x pixel_y lcd_dc
  cover:
    - {name: stray pixels, on: pixel_colour, when: lane == 0 and pixel_valid and pixel_ready and was(pixel_ready)}
    - {name: mark with a pixel, on: pixel_x, when: lane == 0 and pixel_first and was(pixel_ready)}
    - {name: early mark, on: pixel_x pixel_y, when: lane == 0 and pixel_valid and pixel_first and not was(pixel_ready) and pixel_y < was(pixel_y) and not lcd_cs_n}

- behaviour: On AXI a short line is filled with black, and the rest of a long one is dropped
  checks: padding dropping s_axis_tready lcd_data
  cover:
    - {name: short line, on: padding, when: padding, bins: {pixel_x: 1 (2..13) 14}}
    - {name: short last line, on: padding, when: not padding and pixel_y < was(pixel_y)}
    - {name: long line, on: dropping, bins: {dropping: 0 1}}
    - {name: marks, on: s_axis_tready, when: s_axis_tvalid and was(s_axis_tready), bins: {lane: 1 4, s_axis_tuser + s_axis_tlast: 0 (1..2)}}
    - {name: frame mark, on: s_axis_tready, when: s_axis_tvalid and was(s_axis_tready) and s_axis_tuser, bins: {lane: 1 4}}

- behaviour: A frame fills the window that was asked for, and one outside the picture is ignored
  checks: window_ready pixel_x pixel_y lcd_mosi lcd_data
  cover:
    - {name: width, on: window_ready, when: window_valid and was(window_ready), bins: {lane: 0 3 4, window_right - window_left: 0 (1..13) (14..19)}}
    - {name: height, on: window_ready, when: window_valid and was(window_ready), bins: {window_bottom - window_top: (-511..-1) 0 (1..19) (20..511)}}
    - {name: columns reversed, on: window_ready, when: window_valid and was(window_ready) and window_left > window_right}
    - {name: past the last column, on: window_ready, when: window_valid and was(window_ready) and window_right > 19}

- behaviour: The user's commands go out whole, between frames
  checks: command_ready lcd_dc lcd_mosi lcd_data
  cover:
    - {name: byte, on: command_ready, when: command_valid and was(command_ready), bins: {lane: 0 1 3, command_last: 0 1}}
    - {name: offered during a frame, on: pixel_x, when: command_valid and pixel_x > was(pixel_x), bins: {lane: 0 1 3}}
    - {name: while a pixel waits, on: command_ready, when: command_valid and was(command_ready) and (pixel_valid or s_axis_tvalid), bins: {lcd_backlight: 0 1}}

- behaviour: A frame waits for TE, which may move at any time
  checks: lcd_cs_n lcd_dc
  cover:
    - {name: edge, on: lcd_te, when: lcd_backlight, bins: {lane: 0 3 4, lcd_te: 0 1, lcd_cs_n: 0 1}}
