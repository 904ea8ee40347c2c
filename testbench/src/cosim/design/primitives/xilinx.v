// Xilinx 7 series, after the libraries guide (UG953) and the clocking guide (UG472).
`timescale 1ps / 1ps

// The feedback is taken to be wired straight back.
`define PANELBENCH_XILINX_PLL \
    wire [63:0] period; \
    assign CLKFBOUT = CLKIN1; \
    panelbench_reference reference (CLKIN1, RST === 1'b1 || PWRDWN === 1'b1, period, LOCKED);

module MMCME2_BASE (input CLKIN1, RST, PWRDWN, output LOCKED, CLKFBOUT,
    output CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKOUT0B, CLKOUT1B,
    CLKOUT2B, CLKOUT3B);
    parameter CLKFBOUT_MULT_F = 5, DIVCLK_DIVIDE = 1, CLKOUT0_DIVIDE_F = 1, CLKOUT1_DIVIDE = 1,
    CLKOUT2_DIVIDE = 1, CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, CLKOUT6_DIVIDE = 1,
    CLKOUT0_PHASE = 0, CLKOUT1_PHASE = 0, CLKOUT2_PHASE = 0, CLKOUT3_PHASE = 0, CLKOUT4_PHASE = 0,
    CLKOUT5_PHASE = 0, CLKOUT6_PHASE = 0;
    localparam real VCO = 1.0 * DIVCLK_DIVIDE / CLKFBOUT_MULT_F;
    `PANELBENCH_XILINX_PLL
    panelbench_clock #(VCO * CLKOUT0_DIVIDE_F, CLKOUT0_PHASE / 360.0) out0 (period, CLKOUT0);
    panelbench_clock #(VCO * CLKOUT1_DIVIDE, CLKOUT1_PHASE / 360.0) out1 (period, CLKOUT1);
    panelbench_clock #(VCO * CLKOUT2_DIVIDE, CLKOUT2_PHASE / 360.0) out2 (period, CLKOUT2);
    panelbench_clock #(VCO * CLKOUT3_DIVIDE, CLKOUT3_PHASE / 360.0) out3 (period, CLKOUT3);
    panelbench_clock #(VCO * CLKOUT4_DIVIDE, CLKOUT4_PHASE / 360.0) out4 (period, CLKOUT4);
    panelbench_clock #(VCO * CLKOUT5_DIVIDE, CLKOUT5_PHASE / 360.0) out5 (period, CLKOUT5);
    panelbench_clock #(VCO * CLKOUT6_DIVIDE, CLKOUT6_PHASE / 360.0) out6 (period, CLKOUT6);
    panelbench_clock #(VCO * CLKOUT0_DIVIDE_F, CLKOUT0_PHASE / 360.0 + 0.5) not0 (period, CLKOUT0B);
    panelbench_clock #(VCO * CLKOUT1_DIVIDE, CLKOUT1_PHASE / 360.0 + 0.5) not1 (period, CLKOUT1B);
    panelbench_clock #(VCO * CLKOUT2_DIVIDE, CLKOUT2_PHASE / 360.0 + 0.5) not2 (period, CLKOUT2B);
    panelbench_clock #(VCO * CLKOUT3_DIVIDE, CLKOUT3_PHASE / 360.0 + 0.5) not3 (period, CLKOUT3B);
endmodule

module MMCME2_ADV (input CLKIN1, RST, PWRDWN, output LOCKED, CLKFBOUT,
    output CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKOUT0B, CLKOUT1B,
    CLKOUT2B, CLKOUT3B);
    parameter CLKFBOUT_MULT_F = 5, DIVCLK_DIVIDE = 1, CLKOUT0_DIVIDE_F = 1, CLKOUT1_DIVIDE = 1,
    CLKOUT2_DIVIDE = 1, CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, CLKOUT6_DIVIDE = 1,
    CLKOUT0_PHASE = 0, CLKOUT1_PHASE = 0, CLKOUT2_PHASE = 0, CLKOUT3_PHASE = 0, CLKOUT4_PHASE = 0,
    CLKOUT5_PHASE = 0, CLKOUT6_PHASE = 0;
    localparam real VCO = 1.0 * DIVCLK_DIVIDE / CLKFBOUT_MULT_F;
    `PANELBENCH_XILINX_PLL
    panelbench_clock #(VCO * CLKOUT0_DIVIDE_F, CLKOUT0_PHASE / 360.0) out0 (period, CLKOUT0);
    panelbench_clock #(VCO * CLKOUT1_DIVIDE, CLKOUT1_PHASE / 360.0) out1 (period, CLKOUT1);
    panelbench_clock #(VCO * CLKOUT2_DIVIDE, CLKOUT2_PHASE / 360.0) out2 (period, CLKOUT2);
    panelbench_clock #(VCO * CLKOUT3_DIVIDE, CLKOUT3_PHASE / 360.0) out3 (period, CLKOUT3);
    panelbench_clock #(VCO * CLKOUT4_DIVIDE, CLKOUT4_PHASE / 360.0) out4 (period, CLKOUT4);
    panelbench_clock #(VCO * CLKOUT5_DIVIDE, CLKOUT5_PHASE / 360.0) out5 (period, CLKOUT5);
    panelbench_clock #(VCO * CLKOUT6_DIVIDE, CLKOUT6_PHASE / 360.0) out6 (period, CLKOUT6);
    panelbench_clock #(VCO * CLKOUT0_DIVIDE_F, CLKOUT0_PHASE / 360.0 + 0.5) not0 (period, CLKOUT0B);
    panelbench_clock #(VCO * CLKOUT1_DIVIDE, CLKOUT1_PHASE / 360.0 + 0.5) not1 (period, CLKOUT1B);
    panelbench_clock #(VCO * CLKOUT2_DIVIDE, CLKOUT2_PHASE / 360.0 + 0.5) not2 (period, CLKOUT2B);
    panelbench_clock #(VCO * CLKOUT3_DIVIDE, CLKOUT3_PHASE / 360.0 + 0.5) not3 (period, CLKOUT3B);
endmodule

module PLLE2_BASE (input CLKIN1, RST, PWRDWN, output LOCKED, CLKFBOUT,
    output CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5);
    parameter CLKFBOUT_MULT = 5, DIVCLK_DIVIDE = 1, CLKOUT0_DIVIDE = 1, CLKOUT1_DIVIDE = 1,
    CLKOUT2_DIVIDE = 1, CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, CLKOUT0_PHASE = 0,
    CLKOUT1_PHASE = 0, CLKOUT2_PHASE = 0, CLKOUT3_PHASE = 0, CLKOUT4_PHASE = 0, CLKOUT5_PHASE = 0;
    localparam real VCO = 1.0 * DIVCLK_DIVIDE / CLKFBOUT_MULT;
    `PANELBENCH_XILINX_PLL
    panelbench_clock #(VCO * CLKOUT0_DIVIDE, CLKOUT0_PHASE / 360.0) out0 (period, CLKOUT0);
    panelbench_clock #(VCO * CLKOUT1_DIVIDE, CLKOUT1_PHASE / 360.0) out1 (period, CLKOUT1);
    panelbench_clock #(VCO * CLKOUT2_DIVIDE, CLKOUT2_PHASE / 360.0) out2 (period, CLKOUT2);
    panelbench_clock #(VCO * CLKOUT3_DIVIDE, CLKOUT3_PHASE / 360.0) out3 (period, CLKOUT3);
    panelbench_clock #(VCO * CLKOUT4_DIVIDE, CLKOUT4_PHASE / 360.0) out4 (period, CLKOUT4);
    panelbench_clock #(VCO * CLKOUT5_DIVIDE, CLKOUT5_PHASE / 360.0) out5 (period, CLKOUT5);
endmodule

module PLLE2_ADV (input CLKIN1, RST, PWRDWN, output LOCKED, CLKFBOUT,
    output CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5);
    parameter CLKFBOUT_MULT = 5, DIVCLK_DIVIDE = 1, CLKOUT0_DIVIDE = 1, CLKOUT1_DIVIDE = 1,
    CLKOUT2_DIVIDE = 1, CLKOUT3_DIVIDE = 1, CLKOUT4_DIVIDE = 1, CLKOUT5_DIVIDE = 1, CLKOUT0_PHASE = 0,
    CLKOUT1_PHASE = 0, CLKOUT2_PHASE = 0, CLKOUT3_PHASE = 0, CLKOUT4_PHASE = 0, CLKOUT5_PHASE = 0;
    localparam real VCO = 1.0 * DIVCLK_DIVIDE / CLKFBOUT_MULT;
    `PANELBENCH_XILINX_PLL
    panelbench_clock #(VCO * CLKOUT0_DIVIDE, CLKOUT0_PHASE / 360.0) out0 (period, CLKOUT0);
    panelbench_clock #(VCO * CLKOUT1_DIVIDE, CLKOUT1_PHASE / 360.0) out1 (period, CLKOUT1);
    panelbench_clock #(VCO * CLKOUT2_DIVIDE, CLKOUT2_PHASE / 360.0) out2 (period, CLKOUT2);
    panelbench_clock #(VCO * CLKOUT3_DIVIDE, CLKOUT3_PHASE / 360.0) out3 (period, CLKOUT3);
    panelbench_clock #(VCO * CLKOUT4_DIVIDE, CLKOUT4_PHASE / 360.0) out4 (period, CLKOUT4);
    panelbench_clock #(VCO * CLKOUT5_DIVIDE, CLKOUT5_PHASE / 360.0) out5 (period, CLKOUT5);
endmodule

module BUFG (output O, input I);
    assign O = I;
endmodule

module BUFH (output O, input I);
    assign O = I;
endmodule

module BUFIO (output O, input I);
    assign O = I;
endmodule

module IBUF (output O, input I);
    assign O = I;
endmodule

module IBUFG (output O, input I);
    assign O = I;
endmodule

module OBUF (output O, input I);
    assign O = I;
endmodule

module IBUFDS (output O, input I, IB);
    assign O = I;
endmodule

module IBUFGDS (output O, input I, IB);
    assign O = I;
endmodule

module BUFGCE (output O, input CE, I);
    reg open = 0;
    always @(negedge I) open <= CE;
    assign O = I && open;
endmodule

module BUFGMUX (output O, input I0, I1, S);
    assign O = S ? I1 : I0;
endmodule

module BUFR (output O, input CE, CLR, I);
    parameter BUFR_DIVIDE = "BYPASS";
    localparam HALVES = BUFR_DIVIDE == "BYPASS" ? 2 : 2 * (BUFR_DIVIDE - "0");
    wire divided;
    panelbench_divider #(HALVES) divider (I, CLR === 1'b1, divided);
    assign O = HALVES == 2 ? I : divided;
endmodule

module OBUFT (output O, input I, T);
    assign O = T ? 1'bz : I;
endmodule

module OBUFDS (output O, OB, input I);
    assign {O, OB} = {I, !I};
endmodule

module IOBUF (output O, inout IO, input I, T);
    assign IO = T ? 1'bz : I, O = IO;
endmodule

module ODDR (output Q, input C, CE, D1, D2, R, S);
    parameter DDR_CLK_EDGE = "OPPOSITE_EDGE";
    wire low = R === 1'b1, high = S === 1'b1;
    panelbench_ddr #(DDR_CLK_EDGE == "SAME_EDGE") ddr (
        C, CE || low || high, !low && (high || D1), !low && (high || D2), Q);
endmodule

// Bits 9 and 10 of a word come from D3 and D4 of a second cell.
module OSERDESE2 (output OQ, SHIFTOUT1, SHIFTOUT2,
    input CLK, CLKDIV, RST, D1, D2, D3, D4, D5, D6, D7, D8, SHIFTIN1, SHIFTIN2);
    parameter DATA_WIDTH = 4, DATA_RATE_OQ = "DDR";
    wire [13:0] word = {4'd0, SHIFTIN2, SHIFTIN1, D8, D7, D6, D5, D4, D3, D2, D1};
    initial if (DATA_WIDTH > 10) begin
        $display("panelbench's OSERDESE2 sends at most 10 bits; add a model of your own");
        $stop;
    end
    assign {SHIFTOUT2, SHIFTOUT1} = {D4, D3};
    panelbench_serialiser #(DATA_WIDTH, DATA_RATE_OQ == "DDR") serialiser (
        CLK, CLKDIV, RST, word[DATA_WIDTH-1:0], OQ);
endmodule

module xpm_memory_sprom (clka, ena, addra, douta);
    parameter MEMORY_SIZE = 2048, MEMORY_INIT_FILE = "none";
    parameter ADDR_WIDTH_A = 6, READ_DATA_WIDTH_A = 32, READ_LATENCY_A = 2;
    input clka, ena;
    input [ADDR_WIDTH_A-1:0] addra;
    output [READ_DATA_WIDTH_A-1:0] douta;
    panelbench_xpm #(MEMORY_SIZE, MEMORY_INIT_FILE, READ_DATA_WIDTH_A, READ_DATA_WIDTH_A,
        READ_LATENCY_A) memory (1'b0, 1'b0, 0, 0, clka, ena, addra, douta);
endmodule

module xpm_memory_sdpram (clka, ena, wea, addra, dina, clkb, enb, addrb, doutb);
    parameter MEMORY_SIZE = 2048, MEMORY_INIT_FILE = "none", CLOCKING_MODE = "common_clock";
    parameter ADDR_WIDTH_A = 6, WRITE_DATA_WIDTH_A = 32, BYTE_WRITE_WIDTH_A = WRITE_DATA_WIDTH_A;
    parameter ADDR_WIDTH_B = 6, READ_DATA_WIDTH_B = 32, READ_LATENCY_B = 2;
    input clka, ena, clkb, enb;
    input [WRITE_DATA_WIDTH_A/BYTE_WRITE_WIDTH_A-1:0] wea;
    input [ADDR_WIDTH_A-1:0] addra;
    input [WRITE_DATA_WIDTH_A-1:0] dina;
    input [ADDR_WIDTH_B-1:0] addrb;
    output [READ_DATA_WIDTH_B-1:0] doutb;
    initial if (READ_DATA_WIDTH_B != WRITE_DATA_WIDTH_A) begin
        $display("panelbench's xpm_memory_sdpram needs ports of one width; add a model of your own");
        $stop;
    end
    panelbench_xpm #(MEMORY_SIZE, MEMORY_INIT_FILE, WRITE_DATA_WIDTH_A, BYTE_WRITE_WIDTH_A,
        READ_LATENCY_B) memory (clka, ena ? wea : 0, addra, dina,
        CLOCKING_MODE == "common_clock" ? clka : clkb, enb, addrb, doutb);
endmodule

module panelbench_xpm #(parameter SIZE = 8, FILE = "none", WIDTH = 8, BYTE = 8, LATENCY = 1) (
    input write_clock, input [WIDTH/BYTE-1:0] write, input [31:0] write_at, input [WIDTH-1:0] in,
    input read_clock, read, input [31:0] read_at, output [WIDTH-1:0] out);
    reg [WIDTH-1:0] words [0:SIZE/WIDTH-1];
    reg [WIDTH*(LATENCY+1)-1:0] stages = 0;
    integer lane;
    initial if (FILE != "none") $readmemh(FILE, words);
    always @(posedge write_clock) for (lane = 0; lane < WIDTH / BYTE; lane = lane + 1)
        if (write[lane]) words[write_at][lane * BYTE +: BYTE] <= in[lane * BYTE +: BYTE];
    always @(posedge read_clock) stages <= {stages, read ? words[read_at] : stages[WIDTH-1:0]};
    assign out = LATENCY == 0 ? words[read_at] : stages >> WIDTH * (LATENCY - 1);
endmodule
