// The stream and the area are free. As in the sequencer, a frame starts only after the one before.
`ASSUME(!(frame_starts && busy))

`PAST(f_x, 9, pixel_x)
`PAST(f_y, 9, pixel_y)
`PAST(f_left, 9, area_left)
`PAST(f_at_edge, 1, pixel_x == area_right)
`PAST(f_was_at_edge, 1, f_at_edge)
`PAST(f_went_on, 1, taken && !frame_ends)
`PAST(f_waited, 1, in_frame && !taken && !frame_ends)
`PAST(f_was_on_stream, 1, on_stream)
reg [2:0] f_taken = 0;
always @(posedge clock) f_taken <= {f_taken[1:0], taken};

// Only the stream's own pixel goes to the link, on the edge that takes it from the stream.
`PROVE(pixel_is_the_streams, taken && on_stream && !(MARKED && padding.q),
    pixel_valid && pixel_ready && colour == pixel_colour)

// A pixel that is taken is sent, unless it comes before a frame's mark or after a full line.
`PROVE(no_pixel_is_lost, pixel_valid && pixel_ready && !(MARKED && !pixel_first && (!begun.q || dropping.q)),
    taken)

// A pixel is handed over only if the link has room, and after three clocks without one.
`PROVE(pixel_waits_for_its_turn, taken, room && f_taken == 0)

// Its place stands still meanwhile.
`PROVE(place_stands_between_pixels, f_waited, {pixel_y, pixel_x} == {f_y, f_x})

// A frame's pixels go row by row, and none is skipped.
`PROVE(pixels_go_in_turn, f_went_on,
    {pixel_y, pixel_x} == (f_was_at_edge ? {f_y + 9'd1, f_left} : {f_y, f_x + 9'd1}))

// The stream is never joined inside a frame.
`PROVE(stream_is_joined_between_frames, on_stream && !f_was_on_stream, !busy)
