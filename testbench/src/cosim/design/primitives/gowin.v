// Gowin's clocks and I/O, after the clock user guide (UG286) and the GPIO user guide (UG289).
`timescale 1ps / 1ps

// Dividers that are set at run time come inverted, and are read when the PLL starts.
`define PANELBENCH_GOWIN_PLL \
    parameter IDIV_SEL = 0, FBDIV_SEL = 0, DYN_SDIV_SEL = 2, PSDA_SEL = "0000"; \
    parameter DYN_IDIV_SEL = "false", DYN_FBDIV_SEL = "false"; \
    localparam [31:0] STEPS = PSDA_SEL; \
    localparam real PHASE = {STEPS[24], STEPS[16], STEPS[8], STEPS[0]} / 16.0; \
    localparam real RATIO = (DYN_IDIV_SEL == "true" ? 1.0 : IDIV_SEL + 1.0) \
        / (DYN_FBDIV_SEL == "true" ? 1.0 : FBDIV_SEL + 1.0); \
    wire [63:0] measured; \
    wire [63:0] period = measured * (DYN_IDIV_SEL == "true" ? 64 - IDSEL : 1) \
        / (DYN_FBDIV_SEL == "true" ? 64 - FBDSEL : 1); \
    panelbench_reference reference (CLKIN, RESET === 1'b1 || RESET_P === 1'b1, measured, LOCK);

module rPLL (input CLKIN, RESET, RESET_P, input [5:0] FBDSEL, IDSEL, input [3:0] PSDA,
    output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK);
    `PANELBENCH_GOWIN_PLL
    panelbench_clock #(RATIO) main (period, CLKOUT);
    panelbench_clock #(RATIO, PHASE) shifted (period, CLKOUTP);
    panelbench_clock #(RATIO * DYN_SDIV_SEL) divided (period, CLKOUTD);
    panelbench_clock #(RATIO * 3.0) third (period, CLKOUTD3);
endmodule

module PLLVR (input CLKIN, RESET, RESET_P, input [5:0] FBDSEL, IDSEL, input [3:0] PSDA,
    output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK);
    `PANELBENCH_GOWIN_PLL
    panelbench_clock #(RATIO) main (period, CLKOUT);
    panelbench_clock #(RATIO, PHASE) shifted (period, CLKOUTP);
    panelbench_clock #(RATIO * DYN_SDIV_SEL) divided (period, CLKOUTD);
    panelbench_clock #(RATIO * 3.0) third (period, CLKOUTD3);
endmodule

module PLL (input CLKIN, RESET, RESET_P, input [5:0] FBDSEL, IDSEL, input [3:0] PSDA,
    output CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK);
    `PANELBENCH_GOWIN_PLL
    panelbench_clock #(RATIO) main (period, CLKOUT);
    panelbench_clock #(RATIO, PHASE) shifted (period, CLKOUTP);
    panelbench_clock #(RATIO * DYN_SDIV_SEL) divided (period, CLKOUTD);
    panelbench_clock #(RATIO * 3.0) third (period, CLKOUTD3);
endmodule

module OSC (output OSCOUT);
    parameter FREQ_DIV = 100, DEVICE = "GW1N-4";
    localparam SLOW = DEVICE == "GW1N-4" || DEVICE == "GW1N-4B" || DEVICE == "GW1NR-4";
    panelbench_oscillator #((SLOW ? 210.0e6 : 250.0e6) / FREQ_DIV) oscillator (1'b1, OSCOUT);
endmodule

module OSCH (output OSCOUT);
    parameter FREQ_DIV = 96;
    panelbench_oscillator #(240.0e6 / FREQ_DIV) oscillator (1'b1, OSCOUT);
endmodule

module OSCZ (output OSCOUT, input OSCEN);
    parameter FREQ_DIV = 100;
    panelbench_oscillator #(250.0e6 / FREQ_DIV) oscillator (OSCEN, OSCOUT);
endmodule

module CLKDIV (output CLKOUT, input HCLKIN, RESETN, CALIB);
    parameter DIV_MODE = "2";
    localparam HALVES = DIV_MODE == "3.5" ? 7 : 2 * (DIV_MODE - "0");
    panelbench_divider #(HALVES) divider (HCLKIN, !RESETN, CLKOUT);
endmodule

module DQCE (output CLKOUT, input CLKIN, CE);
    reg open = 1;
    always @(negedge CLKIN) open <= CE;
    assign CLKOUT = CLKIN && open;
endmodule

// Data passes two more registers than in a plain DDR cell.
module ODDR (output Q0, Q1, input D0, D1, TX, CLK);
    reg [2:0] first = 0, second = 0;
    always @(posedge CLK) {first, second} <= {TX, D1, D0, first};
    panelbench_ddr data (CLK, 1'b1, second[0], second[1], Q0);
    panelbench_ddr enable (CLK, 1'b1, second[2], second[2], Q1);
endmodule

module OSER4 (output Q0, input D0, D1, D2, D3, FCLK, PCLK, RESET);
    panelbench_serialiser #(4) serialiser (FCLK, PCLK, RESET, {D3, D2, D1, D0}, Q0);
endmodule

module OVIDEO (output Q, input D0, D1, D2, D3, D4, D5, D6, FCLK, PCLK, RESET);
    panelbench_serialiser #(7) serialiser (FCLK, PCLK, RESET, {D6, D5, D4, D3, D2, D1, D0}, Q);
endmodule

module OSER8 (output Q0, input D0, D1, D2, D3, D4, D5, D6, D7, FCLK, PCLK, RESET);
    panelbench_serialiser #(8) serialiser (FCLK, PCLK, RESET, {D7, D6, D5, D4, D3, D2, D1, D0}, Q0);
endmodule

module OSER10 (output Q, input D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, FCLK, PCLK, RESET);
    panelbench_serialiser #(10) serialiser (FCLK, PCLK, RESET, {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0}, Q);
endmodule

module IOBUF (output O, inout IO, input I, OEN);
    assign IO = OEN ? 1'bz : I, O = IO;
endmodule

module TBUF (output O, input I, OEN);
    assign O = OEN ? 1'bz : I;
endmodule

module TLVDS_OBUF (output O, OB, input I);
    assign {O, OB} = {I, !I};
endmodule

module ELVDS_OBUF (output O, OB, input I);
    assign {O, OB} = {I, !I};
endmodule

module GSR (input GSRI);
endmodule
