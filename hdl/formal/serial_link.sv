// SCK, chip select and the data move freely. The number of wires is a strap.
(* anyconst *) reg f_three_wire;
`ASSUME(three_wire == f_three_wire)

// The bits of the word in progress, and how many. Chip select wipes both.
reg [3:0] f_count = 0;
reg [7:0] f_bits = 0;
wire f_is_last = f_count == (three_wire ? 8 : 7);
always @(posedge sck or posedge cs_n)
    if (cs_n) {f_count, f_bits} <= 0;
    else if (f_is_last) {f_count, f_bits} <= 0;
    else {f_count, f_bits} <= {f_count + 4'd1, f_bits[6:0], mosi};

// While chip select is high no word completes, whatever came before it.
`PROVE(cancelled_word_is_never_delivered, cs_n && sck, !complete)

// A word completes on its last bit, counted from chip select or the word before, and on no other.
`PROVE(word_has_its_full_length, complete || f_is_last, complete && f_is_last)

// A cancelled word leaves no bit in the next.
`PROVE(word_is_its_own_bits, complete, value == {f_bits[6:0], mosi})

// D/C is the first bit on three wires, and the pin on four.
`PROVE(word_has_its_own_dc, complete, is_data == (three_wire ? f_bits[7] : dc))
