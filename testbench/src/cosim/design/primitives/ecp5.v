// Lattice ECP5, after the FPGA Libraries Reference Guide, the sysCLOCK guide (FPGA-TN-02200) and the
// memory guide (FPGA-TN-02204).
`timescale 1ps / 1ps

// The loop makes the output that FEEDBK_PATH names CLKFB_DIV / CLKI_DIV times as fast as CLKI.
// An output is late by CPHASE + 1 - DIV periods of the oscillator, and FPHASE eighths.
module EHXPLLL (input CLKI, RST, output CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, CLKINTFB);
    parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "CLKOP", PLLRST_ENA = "DISABLED";
    parameter CLKOP_DIV = 8, CLKOP_CPHASE = CLKOP_DIV - 1, CLKOP_FPHASE = 0;
    parameter CLKOS_DIV = 8, CLKOS_CPHASE = CLKOS_DIV - 1, CLKOS_FPHASE = 0;
    parameter CLKOS2_DIV = 8, CLKOS2_CPHASE = CLKOS2_DIV - 1, CLKOS2_FPHASE = 0;
    parameter CLKOS3_DIV = 8, CLKOS3_CPHASE = CLKOS3_DIV - 1, CLKOS3_FPHASE = 0;
    localparam real CLKOP_LAG = (CLKOP_CPHASE + 1.0 + CLKOP_FPHASE / 8.0) / CLKOP_DIV;
    localparam real CLKOS_LAG = (CLKOS_CPHASE + 1.0 + CLKOS_FPHASE / 8.0) / CLKOS_DIV;
    localparam real CLKOS2_LAG = (CLKOS2_CPHASE + 1.0 + CLKOS2_FPHASE / 8.0) / CLKOS2_DIV;
    localparam real CLKOS3_LAG = (CLKOS3_CPHASE + 1.0 + CLKOS3_FPHASE / 8.0) / CLKOS3_DIV;
    localparam PATH = FEEDBK_PATH == "CLKOS" || FEEDBK_PATH == "INT_OS" ? 1
        : FEEDBK_PATH == "CLKOS2" || FEEDBK_PATH == "INT_OS2" ? 2
        : FEEDBK_PATH == "CLKOS3" || FEEDBK_PATH == "INT_OS3" ? 3 : 0;
    localparam LOOP_DIV = PATH == 1 ? CLKOS_DIV : PATH == 2 ? CLKOS2_DIV : PATH == 3 ? CLKOS3_DIV : CLKOP_DIV;
    localparam real VCO = 1.0 * CLKI_DIV / CLKFB_DIV / LOOP_DIV;
    wire [63:0] period;
    panelbench_reference reference (CLKI, PLLRST_ENA == "ENABLED" && RST === 1'b1, period, LOCK);
    panelbench_clock #(VCO * CLKOP_DIV, CLKOP_LAG) clkop (period, CLKOP);
    panelbench_clock #(VCO * CLKOS_DIV, CLKOS_LAG) clkos (period, CLKOS);
    panelbench_clock #(VCO * CLKOS2_DIV, CLKOS2_LAG) clkos2 (period, CLKOS2);
    panelbench_clock #(VCO * CLKOS3_DIV, CLKOS3_LAG) clkos3 (period, CLKOS3);
    assign CLKINTFB = 0;
endmodule

module OSCG (output OSC);
    parameter DIV = 128;
    panelbench_oscillator #(310.0e6 / DIV) oscillator (1'b1, OSC);
endmodule

module DCCA (input CLKI, input tri1 CE, output CLKO);
    reg open = 1;
    always @(negedge CLKI) open <= CE;
    assign CLKO = CLKI && open;
endmodule

module ECLKSYNCB (input ECLKI, STOP, output ECLKO);
    assign ECLKO = ECLKI && STOP !== 1'b1;
endmodule

module CLKDIVF (input CLKI, RST, ALIGNWD, output CDIVX);
    parameter DIV = "2.0";
    panelbench_divider #(DIV == "3.5" ? 7 : 4) divider (CLKI, RST === 1'b1, CDIVX);
endmodule

module ODDRX1F (input SCLK, RST, D0, D1, output Q);
    panelbench_ddr ddr (SCLK, 1'b1, D0 && RST !== 1'b1, D1 && RST !== 1'b1, Q);
endmodule

module ODDRX2F (input SCLK, ECLK, RST, D0, D1, D2, D3, output Q);
    panelbench_serialiser #(4) serialiser (ECLK, SCLK, RST, {D3, D2, D1, D0}, Q);
endmodule

module IDDRX1F (input SCLK, RST, D, output reg Q0, Q1);
    reg first = 0, second = 0;
    always @(negedge SCLK) second <= D;
    always @(posedge SCLK) {first, Q0, Q1} <= RST === 1'b1 ? 3'd0 : {D, first, second};
endmodule

module OFS1P3DX (input D, SP, SCLK, CD, output reg Q);
    initial Q = 0;
    always @(posedge SCLK or posedge CD) if (CD) Q <= 0; else if (SP) Q <= D;
endmodule

module IB (input I, output O);
    assign O = I;
endmodule

module OB (input I, output O);
    assign O = I;
endmodule

module OBZ (input I, T, output O);
    assign O = T ? 1'bz : I;
endmodule

module BB (input I, T, output O, inout B);
    assign B = T ? 1'bz : I, O = B;
endmodule

module USRMCLK (input USRMCLKI, USRMCLKTS);
endmodule

// INITVAL gives 20 bits to each 18. Ports of fewer than 9 bits do not see every ninth bit, and are
// modelled only where both are that narrow.
module DP16KD (
    input CLKA, CEA, OCEA, WEA, RSTA, CSA0, CSA1, CSA2, ADA0, ADA1, ADA2, ADA3, ADA4, ADA5,
    ADA6, ADA7, ADA8, ADA9, ADA10, ADA11, ADA12, ADA13, DIA0, DIA1, DIA2, DIA3, DIA4, DIA5,
    DIA6, DIA7, DIA8, DIA9, DIA10, DIA11, DIA12, DIA13, DIA14, DIA15, DIA16, DIA17,
    output DOA0, DOA1, DOA2, DOA3, DOA4, DOA5, DOA6, DOA7, DOA8, DOA9, DOA10, DOA11, DOA12,
    DOA13, DOA14, DOA15, DOA16, DOA17,
    input CLKB, CEB, OCEB, WEB, RSTB, CSB0, CSB1, CSB2, ADB0, ADB1, ADB2, ADB3, ADB4, ADB5,
    ADB6, ADB7, ADB8, ADB9, ADB10, ADB11, ADB12, ADB13, DIB0, DIB1, DIB2, DIB3, DIB4, DIB5,
    DIB6, DIB7, DIB8, DIB9, DIB10, DIB11, DIB12, DIB13, DIB14, DIB15, DIB16, DIB17,
    output DOB0, DOB1, DOB2, DOB3, DOB4, DOB5, DOB6, DOB7, DOB8, DOB9, DOB10, DOB11, DOB12,
    DOB13, DOB14, DOB15, DOB16, DOB17
);
    parameter DATA_WIDTH_A = 18, REGMODE_A = "NOREG", WRITEMODE_A = "NORMAL";
    parameter CSDECODE_A = "0b000", CLKAMUX = "CLKA";
    parameter DATA_WIDTH_B = 18, REGMODE_B = "NOREG", WRITEMODE_B = "NORMAL";
    parameter CSDECODE_B = "0b000", CLKBMUX = "CLKB";
    parameter [319:0] INITVAL_00=0, INITVAL_01=0, INITVAL_02=0, INITVAL_03=0, INITVAL_04=0,
    INITVAL_05=0, INITVAL_06=0, INITVAL_07=0, INITVAL_08=0, INITVAL_09=0, INITVAL_0A=0,
    INITVAL_0B=0, INITVAL_0C=0, INITVAL_0D=0, INITVAL_0E=0, INITVAL_0F=0, INITVAL_10=0,
    INITVAL_11=0, INITVAL_12=0, INITVAL_13=0, INITVAL_14=0, INITVAL_15=0, INITVAL_16=0,
    INITVAL_17=0, INITVAL_18=0, INITVAL_19=0, INITVAL_1A=0, INITVAL_1B=0, INITVAL_1C=0,
    INITVAL_1D=0, INITVAL_1E=0, INITVAL_1F=0, INITVAL_20=0, INITVAL_21=0, INITVAL_22=0,
    INITVAL_23=0, INITVAL_24=0, INITVAL_25=0, INITVAL_26=0, INITVAL_27=0, INITVAL_28=0,
    INITVAL_29=0, INITVAL_2A=0, INITVAL_2B=0, INITVAL_2C=0, INITVAL_2D=0, INITVAL_2E=0,
    INITVAL_2F=0, INITVAL_30=0, INITVAL_31=0, INITVAL_32=0, INITVAL_33=0, INITVAL_34=0,
    INITVAL_35=0, INITVAL_36=0, INITVAL_37=0, INITVAL_38=0, INITVAL_39=0, INITVAL_3A=0,
    INITVAL_3B=0, INITVAL_3C=0, INITVAL_3D=0, INITVAL_3E=0, INITVAL_3F=0;
    localparam [20479:0] PADDED = {INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C, INITVAL_3B,
    INITVAL_3A, INITVAL_39, INITVAL_38, INITVAL_37, INITVAL_36, INITVAL_35, INITVAL_34,
    INITVAL_33, INITVAL_32, INITVAL_31, INITVAL_30, INITVAL_2F, INITVAL_2E, INITVAL_2D,
    INITVAL_2C, INITVAL_2B, INITVAL_2A, INITVAL_29, INITVAL_28, INITVAL_27, INITVAL_26,
    INITVAL_25, INITVAL_24, INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20, INITVAL_1F,
    INITVAL_1E, INITVAL_1D, INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19, INITVAL_18,
    INITVAL_17, INITVAL_16, INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12, INITVAL_11,
    INITVAL_10, INITVAL_0F, INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B, INITVAL_0A,
    INITVAL_09, INITVAL_08, INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04, INITVAL_03,
    INITVAL_02, INITVAL_01, INITVAL_00};
    localparam BYTE = DATA_WIDTH_A < 9 ? 8 : 9;
    function [18431:0] packed_bits(input [20479:0] padded);
        integer row, column;
        begin
            packed_bits = 0;
            for (row = 0; row < 64; row = row + 1)
                for (column = 0; column < 32; column = column + 1)
                    packed_bits[(32 * row + column) * BYTE +: BYTE] =
                        padded[320 * row + column / 2 * 20 + column % 2 * 9 +: BYTE];
        end
    endfunction
    function [2:0] selected(input [39:0] text);
        selected = {text[16], text[8], text[0]};
    endfunction
    wire [35:0] out_a, out_b;
    wire [13:0] address_a = {ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4,
    ADA3, ADA2, ADA1, ADA0};
    wire [17:0] in_a = {DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8,
    DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0};
    assign {DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8, DOA7, DOA6,
    DOA5, DOA4, DOA3, DOA2, DOA1, DOA0} = out_a[17:0];
    wire [13:0] address_b = {ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4,
    ADB3, ADB2, ADB1, ADB0};
    wire [17:0] in_b = {DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8,
    DIB7, DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0};
    assign {DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6,
    DOB5, DOB4, DOB3, DOB2, DOB1, DOB0} = out_b[17:0];
    panelbench_ram #(18432, packed_bits(PADDED),
        DATA_WIDTH_A, WRITEMODE_A == "NORMAL" ? 0 : WRITEMODE_A == "WRITETHROUGH" ? 1 : 2,
        REGMODE_A == "OUTREG",
        DATA_WIDTH_B, WRITEMODE_B == "NORMAL" ? 0 : WRITEMODE_B == "WRITETHROUGH" ? 1 : 2,
        REGMODE_B == "OUTREG"
    ) ram (
        .clock_a(CLKA ^ (CLKAMUX == "INV")), .pipe_a(OCEA), .reset_a(RSTA),
        .enable_a(CEA && {CSA2, CSA1, CSA0} == selected(CSDECODE_A)),
        .word_a(address_a >> $clog2(DATA_WIDTH_A - DATA_WIDTH_A / 9)),
        .mask_a(!WEA ? 36'd0 : DATA_WIDTH_A == 18 ? {18'd0, {9{ADA1}}, {9{ADA0}}} : ~36'd0),
        .in_a({18'd0, in_a}), .out_a(out_a),
        .clock_b(CLKB ^ (CLKBMUX == "INV")), .pipe_b(OCEB), .reset_b(RSTB),
        .enable_b(CEB && {CSB2, CSB1, CSB0} == selected(CSDECODE_B)),
        .word_b(address_b >> $clog2(DATA_WIDTH_B - DATA_WIDTH_B / 9)),
        .mask_b(!WEB ? 36'd0 : DATA_WIDTH_B == 18 ? {18'd0, {9{ADB1}}, {9{ADB0}}} : ~36'd0),
        .in_b({18'd0, in_b}), .out_b(out_b));
endmodule
