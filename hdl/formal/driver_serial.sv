// Bytes come at any time.
`ASSUME(1)

`PAST(f_sck, 1, sck ^ RESTS_HIGH[0])
`PAST(f_pins, 2, {dc, mosi})
`PAST(f_selected, 1, !cs_n)
`PAST(f_reset, 1, bytes_reset)
wire f_rises = sck && !(f_sck ^ RESTS_HIGH[0]) && !f_reset;

// The bits of the last byte that the panel has yet to take, from the top, and how many.
reg [8:0] f_bits = 0;
reg [3:0] f_left = 0;
reg f_is_data = 0;
always @(posedge clock)
    if (bytes_reset) f_left <= 0;
    else if (bytes_valid && bytes_ready) begin
        {f_left, f_is_data} <= {BITS[3:0], bytes_is_data};
        f_bits <= BITS == 9 ? {bytes_is_data, bytes_value[7:0]} : {bytes_value[7:0], 1'b0};
    end else if (f_rises) {f_left, f_bits} <= {f_left - 4'd1, f_bits[7:0], 1'b0};

// Each rising edge carries the byte's next bit, with its D/C and under chip select.
`PROVE(edge_carries_the_next_bit, f_rises, f_left != 0 && mosi == f_bits[8] && dc == f_is_data && !cs_n)

// Those pins do not move with that edge.
`PROVE(pins_are_set_up, f_rises, {dc, mosi} == f_pins && f_selected)

// A byte is taken only when the one before is out.
`PROVE(no_byte_is_cut_short, bytes_ready, f_left == {3'd0, f_rises})

// While chip select is high, no bit is owed and SCK rests.
`PROVE(bus_rests_between_bursts, cs_n, f_left == 0 && sck == RESTS_HIGH[0])
