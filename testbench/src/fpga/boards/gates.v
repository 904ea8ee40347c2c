// The iCEBreaker's synthesised top module, with its pins packed as the bridge's tests pack them.
module harness (
    input wire [7:0] state,
    output wire video_clock,
    output wire [23:0] dot
);
    wire fault_n;
    bridge_icebreaker board (
        .mosi(state[0]), .dc(state[1]), .reset_n(state[2]), .three_wire_n(~state[3]),
        .cs_n(state[4]), .sck(state[5]), .oscillator(state[6]),
        .video_clock(video_clock),
        .video_blue(dot[5:2]), .video_green(dot[11:8]), .video_red(dot[17:14]),
        .video_enable(dot[18]), .video_hsync_n(dot[19]), .video_vsync_n(dot[20]),
        .video_disp(), .te(dot[21]), .fault_n(fault_n)
    );
    assign {dot[23:22], dot[13:12], dot[7:6], dot[1:0]} = {{2{~fault_n}}, 6'd0};
endmodule

// Yosys has no model of the PLL, so the stimulus brings the dot clock.
module pll (
    input wire PACKAGEPIN, RESETB, BYPASS,
    output wire PLLOUTGLOBALA, PLLOUTGLOBALB
);
    parameter FEEDBACK_PATH = 0, DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0;
    parameter PLLOUT_SELECT_PORTB = 0;
    assign PLLOUTGLOBALA = PACKAGEPIN;
    assign PLLOUTGLOBALB = harness.state[7];
endmodule

// Yosys's model of a pad is beyond Verilator. This one is a DDR output of constants.
module pad (
    input wire OUTPUT_CLK, CLOCK_ENABLE, D_OUT_0, D_OUT_1,
    output wire PACKAGE_PIN
);
    parameter PIN_TYPE = 0;
    assign PACKAGE_PIN = OUTPUT_CLK ? D_OUT_0 : D_OUT_1;
endmodule
