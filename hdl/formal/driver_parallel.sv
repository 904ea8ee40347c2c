// Words come at any time.
`ASSUME(1)

`PAST(f_strobing, 1, !wr_n && !bytes_reset)
`PAST(f_was_high, 1, wr_n)
`PAST(f_pins, 18, {cs_n, dc, data})
wire f_rises = wr_n && f_strobing;

// The word that has been taken and not written.
reg f_owed = 0;
reg [16:0] f_word = 0;
always @(posedge clock)
    if (bytes_reset) f_owed <= 0;
    else if (bytes_valid && bytes_ready) {f_owed, f_word} <= {1'b1, bytes_is_data, bytes_value};
    else if (f_rises) f_owed <= 0;

// Each rise of WR writes the word that was taken, under chip select, and no pin moves with it.
`PROVE(strobe_writes_the_word, f_rises, f_owed && {cs_n, dc, data} == {1'b0, f_word} && f_pins == {1'b0, f_word})

// A word is taken only when the one before is written.
`PROVE(no_word_is_lost, bytes_ready, f_owed == f_rises)

// Chip select and D/C have settled when WR falls.
`PROVE(select_and_dc_lead_the_strobe, !wr_n && f_was_high, {cs_n, dc} == f_pins[17:16])
