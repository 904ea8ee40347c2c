// The port is open only on the stream, where the whole picture is not asked for.
`ASSUME(!(open && whole))

// The last window that was taken, or the whole picture.
reg [35:0] f_window = 0;
always @(posedge clock)
    if (whole) f_window <= {9'd0, 9'd239, 9'd0, 9'd319};
    else if (request_valid && request_ready) f_window <= {request_left, request_right, request_top, request_bottom};
wire f_is_inside = f_window[35:27] <= f_window[26:18] && f_window[26:18] < 240
    && f_window[17:9] <= f_window[8:0] && f_window[8:0] < 320;
`PAST(f_taken, 1, request_valid && request_ready)
`PAST(f_checked, 1, f_taken && !whole && !used)
`PAST(f_kept, 1, pending && !whole && !used)

// A window that waits for its frame is the one that was asked for, and lies within the picture.
`PROVE(pending_window_is_sound, pending,
    f_is_inside && {area_left, area_right, area_top, area_bottom} == f_window)

// Every window within the picture gets a frame.
`PROVE(sound_window_is_accepted, f_checked && f_is_inside, pending)

// It waits until that frame starts, and no other is taken meanwhile.
`PROVE(window_waits_for_its_frame, f_kept, pending && !request_ready)
