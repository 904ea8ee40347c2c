// Any level may follow any other, for any time.
`ASSUME(1)

`PAST(f_early, 9, {enable, level})
`PAST(f_sent, 9, f_early)

// A receiver's decoding (DVI 1.0, 3.3.3).
wire [7:0] f_plain = symbol[9] ? ~symbol[7:0] : symbol[7:0];
wire [7:0] f_level = f_plain ^ {symbol[8] ? f_plain[6:0] : ~f_plain[6:0], 1'b0};

// The ones less the zeros on the wire since blanking, this symbol included.
reg signed [5:0] f_before = 0;
wire signed [5:0] f_disparity = f_sent[8] ? f_before + 2 * $countones(symbol) - 10 : 0;
always @(posedge clock) f_before <= f_disparity;

// A receiver gets each level back.
`PROVE(symbol_decodes_to_its_level, f_sent[8], f_level == f_sent[7:0])

// It takes none for a control symbol, which has seven transitions or more.
`PROVE(level_has_few_transitions, f_sent[8], $countones(symbol[8:0] ^ symbol[9:1]) <= 6)

// The running disparity stays within 8 either way.
`PROVE(disparity_is_bounded, f_sent[8], f_disparity >= -8 && f_disparity <= 8)
