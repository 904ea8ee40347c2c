// Any word may come on any clock. The straps stand still, and the links are as proved of them.
(* anyconst *) reg [8:0] f_last_x;
(* anyconst *) reg [8:0] f_last_y;
(* anyconst *) reg f_quirks;
(* anyconst *) reg [2:0] f_link;
wire f_strapped = {size_last_x, size_last_y, quirks} == {f_last_x, f_last_y, f_quirks}
    && {on_shield, on_i8080, wide} == f_link
    && (!MEASURED || f_last_x == 239 && f_last_y == 319);
`ASSUME(f_strapped && (word_valid || !word_is_data && word_value == 0))

localparam F_IDLE = 0, F_PIXELS = 2;
wire f_is_command = word_valid && !word_is_data && !hard_reset;
`PAST(f_had_command, 1, f_is_command)
`PAST(f_had_data, 1, word_valid && word_is_data)
`PAST(f_had_reset, 1, hard_reset || f_is_command && word_value == 8'h01)
`PAST(f_value, 8, word_value)

// No write falls outside memory, whatever the window and the orientation.
`PROVE(no_write_outside_memory, write_enable, write_x <= f_last_x && write_y <= f_last_y)

// Nor does a read.
`PROVE(no_read_outside_memory, read_enable, read_x <= f_last_x && read_y <= f_last_y)

// From any state, a command becomes the one in force, at its first parameter.
`PROVE(command_always_returns, f_had_command && !f_had_reset,
    decoder.command.q == f_value && decoder.index.q == 0)

// A command drops any part of a pixel.
`PROVE(command_drops_half_a_pixel, f_had_command, assembler.count.q == 0)

// Both resets leave no command in force, the chip asleep, and the display off.
`PROVE(reset_leaves_it_idle, f_had_reset,
    decoder.phase.q == F_IDLE && !modes_awake && !modes_display_on)

// Memory is written only by a data byte under RAMWR or RAMWRC.
`PROVE(only_pixel_data_writes, write_enable,
    f_had_data && (decoder.command.q == 8'h2C || decoder.command.q == 8'h3C))

// A pixel has more than three bytes only on 16 data lines.
`PROVE(pixel_has_three_bytes_at_most, assembler.count.q >= 2 && !wide, assembler.count.q == 2)

// With no word nothing changes, so a word that the link cancels changes nothing.
wire [127:0] f_state = {
    decoder.phase.q, decoder.command.q, decoder.index.q, assembler.count.q, modes_madctl, modes_colmod,
    pointer.cursor.fast.count.q, pointer.cursor.slow.count.q, pointer.full.q, pointer.fresh.q
};
wire [63:0] f_window = {
    window.columns.start.value, window.columns.stop.value, window.rows.start.value, window.rows.stop.value
};
`PAST(f_state_before, 192, {f_state, f_window})
`PAST(f_was_silent, 1, !word_valid && !hard_reset && !pixel_read)
`PROVE(silence_changes_nothing, f_was_silent && decoder.phase.q == F_PIXELS,
    f_state_before == {f_state, f_window} && !write_enable)

// A write that RAMWR began, and no command or reset has ended.
reg f_drawing = 0;
always @(posedge clock)
    if (hard_reset || f_is_command) f_drawing <= f_is_command && word_value == 8'h2C;
wire [15:0] f_xs = f_window[63:48], f_xe = f_window[47:32], f_ys = f_window[31:16], f_ye = f_window[15:0];
wire f_legal = f_xs <= f_xe && f_xe <= (orientation_mv ? f_last_y : f_last_x)
    && f_ys <= f_ye && f_ye <= (orientation_mv ? f_last_x : f_last_y);

// Such a write is known to the decoder and to the pointer.
`PROVE(ramwr_starts_at_the_corner, f_drawing, decoder.phase.q == F_PIXELS && pointer.from_start.q)

// Its counters stay between their ends. The ST7789's run backwards along a mirrored axis.
wire [15:0] f_fast = pointer.cursor.fast.count.q, f_slow = pointer.cursor.slow.count.q;
wire f_fast_back = MEASURED && (orientation_mv ? orientation_my : orientation_mx);
wire f_slow_back = MEASURED && (orientation_mv ? orientation_mx : orientation_my);
wire f_fast_within = f_fast_back ? bounds_fast_last <= f_fast && f_fast <= bounds_fast_first
    : bounds_fast_first <= f_fast && f_fast <= bounds_fast_last;
wire f_slow_within = f_slow_back ? bounds_slow_last <= f_slow && f_slow <= bounds_slow_first
    : bounds_slow_first <= f_slow && f_slow <= bounds_slow_last;
`PROVE(pointer_stays_within_its_ends, f_drawing && f_legal && !pointer.opening.q,
    f_fast_within && f_slow_within)

// Each of its pixels lands in the window, in all eight orientations. The ST7789 counts a line from
// its far end.
wire [8:0] f_along = orientation_mx != MEASURED ? f_last_x - write_x : write_x;
wire [8:0] f_across = orientation_my ? f_last_y - write_y : write_y;
wire [8:0] f_column = orientation_mv ? f_across : f_along, f_row = orientation_mv ? f_along : f_across;
`PROVE(legal_window_is_never_left, f_drawing && f_legal && write_enable,
    f_xs <= f_column && f_column <= f_xe && f_ys <= f_row && f_row <= f_ye)
