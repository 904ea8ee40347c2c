// A rule for Yosys's techmap: each bit of a register becomes a cell `state`, whose pins say all
// that there is to say of it. It takes `d` as `clock` rises.
(* techmap_celltype = "$dff $adff" *)
module register (CLK, ARST, D, Q);
    parameter WIDTH = 1, CLK_POLARITY = 1, ARST_POLARITY = 1;
    parameter [WIDTH - 1:0] ARST_VALUE = 0, _TECHMAP_WIREINIT_Q_ = 0;
    parameter _TECHMAP_CELLTYPE_ = "";
    input CLK, ARST;
    input [WIDTH - 1:0] D;
    output [WIDTH - 1:0] Q;

    wire clock = CLK_POLARITY ? CLK : ~CLK;
    wire clear = _TECHMAP_CELLTYPE_ == "$dff" ? 1'b0 : ARST_POLARITY ? ARST : ~ARST;
    genvar i;
    for (i = 0; i < WIDTH; i = i + 1)
        state cell_ (
            .clock(clock), .clear(clear), .start(_TECHMAP_WIREINIT_Q_[i]), .q(Q[i]),
            .d(clear ? ARST_VALUE[i] : D[i])
        );
endmodule
