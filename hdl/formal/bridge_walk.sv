// Requests and stalls come at any time.
`ASSUME(1)

// The toggle as the core clock saw it, one to three clocks ago.
reg [2:0] f_toggles = 0;
always @(posedge clock) f_toggles <= {f_toggles[1:0], request_toggle};
`PAST(f_asked, 1, f_toggles[2] != f_toggles[1])
`PAST(f_half, 1, request_row[0])
`PAST(f_valid, 1, wanted_valid)
`PAST(f_advanced, 1, advance)
`PAST(f_slot, 10, wanted_slot)
`PAST(f_reset, 1, reset)

// Each change of the toggle starts its row, at the first column.
`PROVE(request_starts_its_row, f_asked, wanted_valid && wanted_slot == {f_half, 9'd0})

// Nothing else does.
`PROVE(no_row_without_a_request, wanted_valid && !f_valid, f_asked)

// A pixel stays on offer until it is taken, and then the next is, up to the row's last.
`PROVE(columns_go_in_turn, f_valid && !f_asked && !(f_advanced && f_slot[8:0] == 319),
    wanted_valid && wanted_slot[9] == f_slot[9] && wanted_slot[8:0] == f_slot[8:0] + {8'd0, f_advanced})

// A row that a request cuts short is reported.
`PROVE(late_row_is_reported, f_asked && f_valid && !f_reset, underrun)
