// Gowin's block RAM, after the BSRAM user guide (UG285), and the cells that join several blocks.
`timescale 1ps / 1ps

`define PANELBENCH_GOWIN_ROWS \
    INIT_RAM_00=0, INIT_RAM_01=0, INIT_RAM_02=0, INIT_RAM_03=0, INIT_RAM_04=0, INIT_RAM_05=0, \
    INIT_RAM_06=0, INIT_RAM_07=0, INIT_RAM_08=0, INIT_RAM_09=0, INIT_RAM_0A=0, INIT_RAM_0B=0, \
    INIT_RAM_0C=0, INIT_RAM_0D=0, INIT_RAM_0E=0, INIT_RAM_0F=0, INIT_RAM_10=0, INIT_RAM_11=0, \
    INIT_RAM_12=0, INIT_RAM_13=0, INIT_RAM_14=0, INIT_RAM_15=0, INIT_RAM_16=0, INIT_RAM_17=0, \
    INIT_RAM_18=0, INIT_RAM_19=0, INIT_RAM_1A=0, INIT_RAM_1B=0, INIT_RAM_1C=0, INIT_RAM_1D=0, \
    INIT_RAM_1E=0, INIT_RAM_1F=0, INIT_RAM_20=0, INIT_RAM_21=0, INIT_RAM_22=0, INIT_RAM_23=0, \
    INIT_RAM_24=0, INIT_RAM_25=0, INIT_RAM_26=0, INIT_RAM_27=0, INIT_RAM_28=0, INIT_RAM_29=0, \
    INIT_RAM_2A=0, INIT_RAM_2B=0, INIT_RAM_2C=0, INIT_RAM_2D=0, INIT_RAM_2E=0, INIT_RAM_2F=0, \
    INIT_RAM_30=0, INIT_RAM_31=0, INIT_RAM_32=0, INIT_RAM_33=0, INIT_RAM_34=0, INIT_RAM_35=0, \
    INIT_RAM_36=0, INIT_RAM_37=0, INIT_RAM_38=0, INIT_RAM_39=0, INIT_RAM_3A=0, INIT_RAM_3B=0, \
    INIT_RAM_3C=0, INIT_RAM_3D=0, INIT_RAM_3E=0, INIT_RAM_3F=0

`define PANELBENCH_GOWIN_CONTENTS \
    {INIT_RAM_3F, INIT_RAM_3E, INIT_RAM_3D, INIT_RAM_3C, INIT_RAM_3B, INIT_RAM_3A, INIT_RAM_39, \
    INIT_RAM_38, INIT_RAM_37, INIT_RAM_36, INIT_RAM_35, INIT_RAM_34, INIT_RAM_33, INIT_RAM_32, \
    INIT_RAM_31, INIT_RAM_30, INIT_RAM_2F, INIT_RAM_2E, INIT_RAM_2D, INIT_RAM_2C, INIT_RAM_2B, \
    INIT_RAM_2A, INIT_RAM_29, INIT_RAM_28, INIT_RAM_27, INIT_RAM_26, INIT_RAM_25, INIT_RAM_24, \
    INIT_RAM_23, INIT_RAM_22, INIT_RAM_21, INIT_RAM_20, INIT_RAM_1F, INIT_RAM_1E, INIT_RAM_1D, \
    INIT_RAM_1C, INIT_RAM_1B, INIT_RAM_1A, INIT_RAM_19, INIT_RAM_18, INIT_RAM_17, INIT_RAM_16, \
    INIT_RAM_15, INIT_RAM_14, INIT_RAM_13, INIT_RAM_12, INIT_RAM_11, INIT_RAM_10, INIT_RAM_0F, \
    INIT_RAM_0E, INIT_RAM_0D, INIT_RAM_0C, INIT_RAM_0B, INIT_RAM_0A, INIT_RAM_09, INIT_RAM_08, \
    INIT_RAM_07, INIT_RAM_06, INIT_RAM_05, INIT_RAM_04, INIT_RAM_03, INIT_RAM_02, INIT_RAM_01, \
    INIT_RAM_00}

// A word's address is at the top of AD. Below it, ports of two or four bytes have byte enables.
`define PANELBENCH_GOWIN_WORD(address, width) address >> $clog2(width - width / 9)
`define PANELBENCH_GOWIN_MASK(write, address, width) !write ? 36'd0 : width < 16 ? ~36'd0 \
    : width % 9 == 0 ? {{9{address[3]}}, {9{address[2]}}, {9{address[1]}}, {9{address[0]}}} \
        & ~(~36'd0 << width) \
    : {4'd0, {8{address[3]}}, {8{address[2]}}, {8{address[1]}}, {8{address[0]}}} & ~(~36'd0 << width)

module pROM (output [31:0] DO, input CLK, OCE, CE, RESET, input [13:0] AD);
    parameter READ_MODE = 0, BIT_WIDTH = 32;
    parameter [255:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(16384, `PANELBENCH_GOWIN_CONTENTS, BIT_WIDTH, 0, READ_MODE) ram (
        CLK, CE, OCE, RESET, `PANELBENCH_GOWIN_WORD(AD, BIT_WIDTH), 36'd0, 36'd0, DO,
        1'b0, 1'b0, 1'b0, 1'b0, 14'd0, 36'd0, 36'd0, );
endmodule

module pROMX9 (output [35:0] DO, input CLK, OCE, CE, RESET, input [13:0] AD);
    parameter READ_MODE = 0, BIT_WIDTH = 36;
    parameter [287:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(18432, `PANELBENCH_GOWIN_CONTENTS, BIT_WIDTH, 0, READ_MODE) ram (
        CLK, CE, OCE, RESET, `PANELBENCH_GOWIN_WORD(AD, BIT_WIDTH), 36'd0, 36'd0, DO,
        1'b0, 1'b0, 1'b0, 1'b0, 14'd0, 36'd0, 36'd0, );
endmodule

module SP (output [31:0] DO, input [31:0] DI, input [2:0] BLKSEL, input [13:0] AD,
    input WRE, CLK, CE, OCE, RESET);
    parameter READ_MODE = 0, WRITE_MODE = 0, BIT_WIDTH = 32, BLK_SEL = 0;
    parameter [255:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(16384, `PANELBENCH_GOWIN_CONTENTS, BIT_WIDTH, WRITE_MODE, READ_MODE) ram (
        CLK, CE && BLKSEL == BLK_SEL, OCE, RESET, `PANELBENCH_GOWIN_WORD(AD, BIT_WIDTH),
        `PANELBENCH_GOWIN_MASK(WRE, AD, BIT_WIDTH), DI, DO,
        1'b0, 1'b0, 1'b0, 1'b0, 14'd0, 36'd0, 36'd0, );
endmodule

module SPX9 (output [35:0] DO, input [35:0] DI, input [2:0] BLKSEL, input [13:0] AD,
    input WRE, CLK, CE, OCE, RESET);
    parameter READ_MODE = 0, WRITE_MODE = 0, BIT_WIDTH = 36, BLK_SEL = 0;
    parameter [287:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(18432, `PANELBENCH_GOWIN_CONTENTS, BIT_WIDTH, WRITE_MODE, READ_MODE) ram (
        CLK, CE && BLKSEL == BLK_SEL, OCE, RESET, `PANELBENCH_GOWIN_WORD(AD, BIT_WIDTH),
        `PANELBENCH_GOWIN_MASK(WRE, AD, BIT_WIDTH), DI, DO,
        1'b0, 1'b0, 1'b0, 1'b0, 14'd0, 36'd0, 36'd0, );
endmodule

module SDPB (output [31:0] DO, input [31:0] DI, input [2:0] BLKSELA, BLKSELB,
    input [13:0] ADA, ADB, input CLKA, CLKB, CEA, CEB, OCE, RESETA, RESETB);
    parameter READ_MODE = 0, BIT_WIDTH_0 = 32, BIT_WIDTH_1 = 32, BLK_SEL_0 = 0, BLK_SEL_1 = 0;
    parameter [255:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(16384, `PANELBENCH_GOWIN_CONTENTS, BIT_WIDTH_0, 0, 0, BIT_WIDTH_1, 0, READ_MODE) ram (
        CLKA, CEA && BLKSELA == BLK_SEL_0, 1'b0, 1'b0, `PANELBENCH_GOWIN_WORD(ADA, BIT_WIDTH_0),
        `PANELBENCH_GOWIN_MASK(1'b1, ADA, BIT_WIDTH_0), DI, ,
        CLKB, CEB && BLKSELB == BLK_SEL_1, OCE, RESETB, `PANELBENCH_GOWIN_WORD(ADB, BIT_WIDTH_1),
        36'd0, 36'd0, DO);
endmodule

module SDPX9B (output [35:0] DO, input [35:0] DI, input [2:0] BLKSELA, BLKSELB,
    input [13:0] ADA, ADB, input CLKA, CLKB, CEA, CEB, OCE, RESETA, RESETB);
    parameter READ_MODE = 0, BIT_WIDTH_0 = 36, BIT_WIDTH_1 = 36, BLK_SEL_0 = 0, BLK_SEL_1 = 0;
    parameter [287:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(18432, `PANELBENCH_GOWIN_CONTENTS, BIT_WIDTH_0, 0, 0, BIT_WIDTH_1, 0, READ_MODE) ram (
        CLKA, CEA && BLKSELA == BLK_SEL_0, 1'b0, 1'b0, `PANELBENCH_GOWIN_WORD(ADA, BIT_WIDTH_0),
        `PANELBENCH_GOWIN_MASK(1'b1, ADA, BIT_WIDTH_0), DI, ,
        CLKB, CEB && BLKSELB == BLK_SEL_1, OCE, RESETB, `PANELBENCH_GOWIN_WORD(ADB, BIT_WIDTH_1),
        36'd0, 36'd0, DO);
endmodule

module DPB (output [15:0] DOA, DOB, input [15:0] DIA, DIB, input [2:0] BLKSELA, BLKSELB,
    input [13:0] ADA, ADB, input WREA, WREB, CLKA, CLKB, CEA, CEB, OCEA, OCEB, RESETA, RESETB);
    parameter READ_MODE0 = 0, WRITE_MODE0 = 0, BIT_WIDTH_0 = 16, BLK_SEL_0 = 0;
    parameter READ_MODE1 = 0, WRITE_MODE1 = 0, BIT_WIDTH_1 = 16, BLK_SEL_1 = 0;
    parameter [255:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(16384, `PANELBENCH_GOWIN_CONTENTS,
        BIT_WIDTH_0, WRITE_MODE0, READ_MODE0, BIT_WIDTH_1, WRITE_MODE1, READ_MODE1) ram (
        CLKA, CEA && BLKSELA == BLK_SEL_0, OCEA, RESETA, `PANELBENCH_GOWIN_WORD(ADA, BIT_WIDTH_0),
        `PANELBENCH_GOWIN_MASK(WREA, ADA, BIT_WIDTH_0), DIA, DOA,
        CLKB, CEB && BLKSELB == BLK_SEL_1, OCEB, RESETB, `PANELBENCH_GOWIN_WORD(ADB, BIT_WIDTH_1),
        `PANELBENCH_GOWIN_MASK(WREB, ADB, BIT_WIDTH_1), DIB, DOB);
endmodule

module DPX9B (output [17:0] DOA, DOB, input [17:0] DIA, DIB, input [2:0] BLKSELA, BLKSELB,
    input [13:0] ADA, ADB, input WREA, WREB, CLKA, CLKB, CEA, CEB, OCEA, OCEB, RESETA, RESETB);
    parameter READ_MODE0 = 0, WRITE_MODE0 = 0, BIT_WIDTH_0 = 18, BLK_SEL_0 = 0;
    parameter READ_MODE1 = 0, WRITE_MODE1 = 0, BIT_WIDTH_1 = 18, BLK_SEL_1 = 0;
    parameter [287:0] `PANELBENCH_GOWIN_ROWS;
    panelbench_ram #(18432, `PANELBENCH_GOWIN_CONTENTS,
        BIT_WIDTH_0, WRITE_MODE0, READ_MODE0, BIT_WIDTH_1, WRITE_MODE1, READ_MODE1) ram (
        CLKA, CEA && BLKSELA == BLK_SEL_0, OCEA, RESETA, `PANELBENCH_GOWIN_WORD(ADA, BIT_WIDTH_0),
        `PANELBENCH_GOWIN_MASK(WREA, ADA, BIT_WIDTH_0), DIA, DOA,
        CLKB, CEB && BLKSELB == BLK_SEL_1, OCEB, RESETB, `PANELBENCH_GOWIN_WORD(ADB, BIT_WIDTH_1),
        `PANELBENCH_GOWIN_MASK(WREB, ADB, BIT_WIDTH_1), DIB, DOB);
endmodule

module DFFE (output reg Q, input D, CLK, CE);
    parameter INIT = 0;
    initial Q = INIT;
    always @(posedge CLK) if (CE) Q <= D;
endmodule

module MUX2 (output O, input I0, I1, S0);
    assign O = S0 ? I1 : I0;
endmodule

module LUT2 (output F, input I0, I1);
    parameter [3:0] INIT = 0;
    assign F = INIT[{I1, I0}];
endmodule

module LUT3 (output F, input I0, I1, I2);
    parameter [7:0] INIT = 0;
    assign F = INIT[{I2, I1, I0}];
endmodule

module LUT4 (output F, input I0, I1, I2, I3);
    parameter [15:0] INIT = 0;
    assign F = INIT[{I3, I2, I1, I0}];
endmodule

module LUT5 (output F, input I0, I1, I2, I3, I4);
    parameter [31:0] INIT = 0;
    assign F = INIT[{I4, I3, I2, I1, I0}];
endmodule
