// The PLL takes over the oscillator's pad, so the core clock passes through it too.
module bridge_clocks #(parameter [0:0] LATCH_ON_RISING = 1'b0) (
    input wire oscillator,
    output wire clock,
    output wire dot_clock,
    output wire video_clock
);
    SB_PLL40_2_PAD #(
        .FEEDBACK_PATH("SIMPLE"),
        .DIVR(4'd0),
        .DIVF(7'd@DIVF@),
        .DIVQ(3'd5),
        .FILTER_RANGE(3'd1),
        .PLLOUT_SELECT_PORTB("@TAP@")
    ) pll (
        .PACKAGEPIN(oscillator),
        .PLLOUTGLOBALA(clock),
        .PLLOUTGLOBALB(dot_clock),
        .RESETB(1'b1),
        .BYPASS(1'b0)
    );

    // A DDR output, so that the clock leaves through a register as the other pins do.
    SB_IO #(.PIN_TYPE(6'b010001)) pad (
        .PACKAGE_PIN(video_clock),
        .OUTPUT_CLK(dot_clock),
        .D_OUT_0(~LATCH_ON_RISING),
        .D_OUT_1(LATCH_ON_RISING)
    );
endmodule
