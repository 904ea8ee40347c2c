// Its owner neither pushes while it is full nor pops while it is empty, as is proved of each host.
`ASSUME(!(push && fill == DEPTH) && !(pop && fill == 0))

// Any one word is followed from its push, with the count of the words ahead of it.
(* anyseq *) reg f_follow;
reg f_following = 0;
reg [31:0] f_word = 0;
reg [$clog2(DEPTH) - 1:0] f_ahead = 0;
always @(posedge clock)
    if (clear) f_following <= 0;
    else if (!f_following) {f_following, f_word, f_ahead} <= {push && f_follow, push_data, f_behind};
    else if (pop) {f_following, f_ahead} <= {f_ahead != 0, f_nearer};
wire [$clog2(DEPTH) - 1:0] f_behind = fill - pop, f_nearer = f_ahead - 1, f_slot = oldest.q + f_ahead;

// The count stays in range.
`PROVE(count_in_range, fill >= DEPTH, fill == DEPTH)

// A waiting word is not overwritten.
`PROVE(waiting_word_is_kept, f_following, f_ahead < fill && words_cells[f_slot] == f_word)

// It comes to the head when those before it have gone.
`PROVE(words_keep_their_order, f_following && f_ahead == 0, head == f_word)
