// The frame's shape and the RGB port's events are free. The size of memory is a strap.
(* anyconst *) reg [8:0] f_last_y;
`ASSUME(size_last_y == f_last_y)

`PAST(f_was_active, 1, active && !starts && !parameters_reset)
`PAST(f_line, 9, active_line)
`PAST(f_finished, 1, finishes)

// The scan never passes the last line.
`PROVE(no_line_outside_memory, active && active_line != 0, active_line <= f_last_y)

// No line is skipped.
`PROVE(lines_go_out_in_turn, f_was_active && active && active_line != f_line,
    active_line == f_line + 1)

// Short of a reset or a new frame, the picture ends only after its last line, and says so.
`PROVE(frame_ends_on_its_last_line, f_was_active && !active, f_finished && f_line == f_last_y)
