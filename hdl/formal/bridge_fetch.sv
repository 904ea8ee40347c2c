// The host may have the memory on any clock.
`ASSUME(1)

// What was wanted at the last two edges on which the memory was free, and whether it was at the last.
reg [10:0] f_newer = 0, f_older = 0, f_read = 0;
always @(posedge clock) begin
    if (advance) {f_older, f_newer} <= {f_newer, wanted_valid, wanted_slot};
    f_read <= {f_older[10] && advance, f_older[9:0]};
end
`PAST(f_had_memory, 1, advance)

// Under any stalls, each wanted pixel reaches the line buffer once, in its own place.
`PROVE(each_pixel_arrives_once, done || f_read[10], {done, slot} == f_read)

// Its colour is from a clock in which the memory was read for it.
`PROVE(pixel_is_not_from_a_write, done, f_had_memory)
