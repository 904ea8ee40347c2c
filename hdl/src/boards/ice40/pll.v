    SB_PLL40_PAD #(
        .FEEDBACK_PATH("SIMPLE"),
        .DIVR(4'd0),
        .DIVF(7'd@DIVF@),
        .DIVQ(3'd@DIVQ@),
        .FILTER_RANGE(3'd1)
    ) pll (
        .PACKAGEPIN(oscillator),
        .PLLOUTGLOBAL(clock),
        .LOCK(locked),
        .RESETB(1'b1),
        .BYPASS(1'b0)
    );
