module bridge_clocks #(parameter [0:0] LATCH_ON_RISING = 1'b0) (
    input wire oscillator,
    output wire clock,
    output wire dot_clock,
    output wire video_clock
);
    assign clock = oscillator;

@PLL@
    // A DDR output, so that the clock leaves through a register as the other pins do.
    ODDRX1F pad (
        .SCLK(dot_clock),
        .RST(1'b0),
        .D0(~LATCH_ON_RISING),
        .D1(LATCH_ON_RISING),
        .Q(video_clock)
    );
endmodule
