// CLKOP only closes the PLL's loop, at the oscillator's own frequency.
module bridge_clocks #(parameter [0:0] LATCH_ON_RISING = 1'b0) (
    input wire oscillator,
    output wire clock,
    output wire dot_clock,
    output wire video_clock
);
    assign clock = oscillator;

    wire feedback;
    (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .FEEDBK_PATH("CLKOP"),
        .CLKI_DIV(1),
        .CLKFB_DIV(1),
        .CLKOP_ENABLE("ENABLED"),
        .CLKOP_DIV(@MULTIPLE@),
        .CLKOP_CPHASE(@MULTIPLE@ - 1),
        .CLKOS_ENABLE("ENABLED"),
        .CLKOS_DIV(@DIVISOR@),
        .CLKOS_CPHASE(@DIVISOR@ - 1)
    ) pll (
        .CLKI(oscillator),
        .CLKFB(feedback),
        .CLKOP(feedback),
        .CLKOS(dot_clock),
        .RST(1'b0),
        .STDBY(1'b0)
    );

    // A DDR output, so that the clock leaves through a register as the other pins do.
    ODDRX1F pad (
        .SCLK(dot_clock),
        .RST(1'b0),
        .D0(~LATCH_ON_RISING),
        .D1(LATCH_ON_RISING),
        .Q(video_clock)
    );
endmodule
