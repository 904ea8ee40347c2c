`ASSUME(1)

// No cell is outside memory, wherever the cursor stands.
`PROVE(no_write_outside_memory, x.position >= 240 || y.position >= 320,
    cell_x < 240 && cell_y < 320)

// A cursor inside the window stays there, in any direction, until R20 or R21 moves it.
wire [33:0] f_window = {along_x_1, along_x_2, along_y_1, along_y_2};
wire f_inside = along_x_1 <= x.position && x.position <= along_x_2
    && along_y_1 <= y.position && y.position <= along_y_2;
`PAST(f_window_before, 34, f_window)
`PAST(f_stepped_inside, 1, f_inside && advance && !reset && !position_written.q)
`PROVE(legal_window_is_never_left, f_stepped_inside && f_window == f_window_before, f_inside)
