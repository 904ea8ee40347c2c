// Both sides move freely.
`ASSUME(1)

// The beat that has come in and not gone out.
reg f_held = 0;
reg [17:0] f_beat = 0;
always @(posedge clock)
    if (s_axis_tvalid && s_axis_tready) {f_held, f_beat} <= {1'b1, s_axis_tuser, s_axis_tlast, s_axis_tdata};
    else if (reset || (valid && ready)) f_held <= 0;

// A beat is taken only while there is room for it.
`PROVE(no_beat_is_overwritten, s_axis_tready, !f_held)

// Short of a reset, each beat is passed on once, with its marks.
`PROVE(each_beat_is_passed_on_once, valid || f_held,
    valid && f_held && {starts_frame, ends_line, colour} == f_beat)

// An empty port is ready, whatever is on offer.
`PROVE(ready_does_not_wait_for_valid, !f_held && !reset, s_axis_tready)
