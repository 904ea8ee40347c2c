`ASSUME(1)

// Clocks that have ended since chip select fell, or since the last 16.
reg [3:0] f_clocks = 0;
always @(negedge sck or posedge cs_n)
    if (cs_n) f_clocks <= 0;
    else f_clocks <= f_clocks + 1;
`PAST(f_clocks_before, 4, f_clocks)
`PAST(f_was_writing, 1, !wr_n)

// The controller is written by the 16th clock, or by chip select after at least eight.
`PROVE(write_needs_eight_clocks, f_was_writing && wr_n,
    f_clocks_before == 15 || f_clocks_before >= 8 && f_clocks == 0)

// No word is offered while the one before has a byte to go.
`PROVE(bytes_of_a_pixel_stay_together, low_byte.q, !crossing.valid)
