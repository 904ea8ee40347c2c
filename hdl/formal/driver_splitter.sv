// Only a wide word is long.
`ASSUME(!word_is_long || word_is_wide)

// The bytes of the word in hand that have yet to go, from the top, and how many.
reg [23:0] f_bytes = 0;
reg [1:0] f_left = 0;
reg f_is_data = 0;
always @(posedge clock)
    if (reset) f_left <= 0;
    else if (word_valid && word_ready) begin
        f_is_data <= word_is_data;
        if (word_is_long) {f_left, f_bytes} <= {2'd3, word[15:11], word[15:13], word[10:5], 2'd0, word[4:0], word[4:2]};
        else if (word_is_wide) {f_left, f_bytes} <= {2'd2, word, 8'd0};
        else {f_left, f_bytes} <= {2'd1, word[7:0], 16'd0};
    end else if (bytes_valid && bytes_ready) {f_left, f_bytes} <= {f_left - 2'd1, f_bytes[15:0], 8'd0};

// A word is taken only when the one before has gone.
`PROVE(no_word_is_overwritten, word_ready, f_left == 0)

// Each of its bytes is on offer, in turn, until the link takes it.
`PROVE(bytes_are_the_words, bytes_valid || f_left != 0,
    bytes_valid && f_left != 0 && bytes_value[7:0] == f_bytes[23:16] && bytes_is_data == f_is_data)
