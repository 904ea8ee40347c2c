// Every pin moves freely, and so does what the core offers.
`ASSUME(1)

// Read cycles since the last write or reset, up to one.
reg f_dummy_read = 0;
wire f_restarts = !reset_n || !cs_n && !wr_n;
always @(posedge rd_n or posedge f_restarts)
    if (f_restarts) f_dummy_read <= 0;
    else if (!cs_n && dc) f_dummy_read <= 1;

// The chip stays off the lines unless it is selected and read with D/C high.
`PROVE(lines_are_left_to_the_host, cs_n || rd_n || !dc, !driving && data_out == 0)

// The first cycle after a write is the dummy, and no later one is.
`PROVE(one_dummy_cycle_comes_first, driving, (cycle.q == 0) == !f_dummy_read)

// The dummy gives nothing away.
`PROVE(dummy_is_zero, driving && !f_dummy_read, data_out == 0)

// Only pixels on 16 lines use the upper eight.
`PROVE(registers_use_the_low_lines, driving && !(wide && of_pixels), data_out[15:8] == 0)
