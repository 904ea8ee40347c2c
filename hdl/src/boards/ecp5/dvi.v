// Each pad drives its neighbour with the opposite level, as the constraints ask.
module bridge_dvi_pads (
    input wire oscillator,
    output wire clock,
    output wire dot_clock,
    output wire bit_clock,
    input wire [7:0] lanes,
    output wire [3:0] pads
);
    assign clock = oscillator;

@PLL@
    genvar lane;
    generate for (lane = 0; lane < 4; lane = lane + 1) begin : outputs
        ODDRX1F pad (
            .SCLK(bit_clock),
            .RST(1'b0),
            .D0(lanes[2 * lane]),
            .D1(lanes[2 * lane + 1]),
            .Q(pads[lane])
        );
    end endgenerate
endmodule
