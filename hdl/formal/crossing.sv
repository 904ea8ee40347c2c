// The two clocks are free: they may stop, coincide, or run at any ratio.
`ASSUME(1)

reg [3:0] f_sent = 0;
reg [3:0] f_delivered = 0;
wire f_accepted = bus_valid && !full;
always @(posedge bus_clock) f_sent <= f_sent + f_accepted;
always @(posedge clock) f_delivered <= f_delivered + valid;
wire [3:0] f_held = written.count.q - taken.count.q;

// The FIFO never holds more than its eight words.
`PROVE(count_in_range, f_held >= 8, f_held == 8)

// A count crosses in Gray code, so a far clock that catches it moving sees the old or the new.
`PAST(f_code, 4, written.gray)
wire [3:0] f_flipped = f_code ^ written.gray;
`PROVE(one_bit_crosses_at_a_time, f_flipped != 0, (f_flipped & (f_flipped - 1)) == 0)

// No word leaves that did not come, so none leaves twice.
`PROVE(no_word_doubled, valid, f_delivered != f_sent)

// The word that was n-th to come is n-th to leave, unchanged, for any n.
(* anyconst *) reg [3:0] f_number;
reg [WIDTH - 1:0] f_word = 0;
always @(posedge bus_clock) if (f_accepted && f_sent == f_number) f_word <= bus_data;
`PROVE(words_keep_their_order, valid && f_delivered == f_number, data == f_word)

// A word waiting is still in its slot.
wire [3:0] f_depth = f_number - taken.count.q;
`PROVE(waiting_word_is_kept, f_depth < f_held, slots_cells[f_number] == f_word)

// The bookkeeping of the properties above agrees with the FIFO's own.
wire [3:0] f_gone = f_delivered + valid;
`PROVE(counts_are_true, f_started, f_sent == written.count.q && f_gone == taken.count.q)

// Each side's view of the other's count is one that the other has had, and never runs ahead.
function [3:0] f_binary(input [3:0] f_gray);
    f_binary = f_gray ^ f_gray >> 1 ^ f_gray >> 2 ^ f_gray >> 3;
endfunction
wire [3:0] f_base = f_binary(taken.far.q);
wire [3:0] f_taken_early = f_binary(taken.far_early.q) - f_base, f_taken = taken.count.q - f_base;
wire [3:0] f_seen = f_binary(written.far.q) - f_base, f_seen_early = f_binary(written.far_early.q) - f_base;
wire [3:0] f_written = written.count.q - f_base;
wire f_coded = f_binary(written.gray) == written.count.q && f_binary(taken.gray) == taken.count.q;
wire f_in_order = f_taken_early <= f_taken && f_taken <= f_seen && f_seen <= f_seen_early && f_seen_early <= f_written;
`PROVE(views_only_lag, f_started, f_coded && f_in_order && f_written <= 8)

// The third core clock delivers a waiting word, with no further edge from the bus.
reg [1:0] f_waited = 0;
always @(posedge clock) f_waited <= f_held != 0 && !hold && !take ? f_waited + 1 : 0;
`PROVE(last_word_needs_no_bus_edge, f_waited >= 2, f_waited == 2)

// While the core clock rises between any two words and nothing holds them, none is lost.
reg f_asked = 0;
reg f_answered = 0;
reg f_too_fast = 0;
reg f_stalled = 0;
always @(posedge bus_clock) if (bus_valid) begin
    f_asked <= !f_asked;
    if (f_asked != f_answered) f_too_fast <= 1;
end
always @(posedge clock) begin
    f_answered <= f_asked;
    if (hold) f_stalled <= 1;
end
wire f_paced = !f_too_fast && !f_stalled;
`PROVE(no_word_lost_within_the_ratio, f_paced && bus_valid && f_held != 0, !full)

// At that pace each stage of the crossing is at most one word behind the last.
wire f_core_keeps_up = f_written == f_seen_early + (f_asked != f_answered) && f_seen_early <= f_seen + 1 && f_seen <= f_taken + 1;
`PROVE(backlog_stays_small, f_paced,
    f_core_keeps_up && f_written <= f_taken_early + 4 && f_written <= 5)

// A word that finds no room is reported, until the reset pin clears it.
reg f_dropped = 0;
always @(posedge bus_clock or posedge clear_overrun)
    if (clear_overrun) f_dropped <= 0;
    else if (bus_valid && f_held == 8) f_dropped <= 1;
reg [1:0] f_dropped_for = 0;
always @(posedge clock) f_dropped_for <= {f_dropped_for[0], f_dropped};
`PROVE(lost_word_is_reported, f_dropped_for[1], overrun)
