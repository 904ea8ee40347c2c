// Lattice iCE40, after the iCE Technology Library and the sysCLOCK PLL guide (FPGA-TN-02052).
`timescale 1ps / 1ps

// With simple feedback the loop closes before DIVQ, and otherwise after it.
`define PANELBENCH_ICE40_PLL(source) \
    parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, SHIFTREG_DIV_MODE = 0; \
    localparam real SHIFT = SHIFTREG_DIV_MODE == 0 ? 4.0 : SHIFTREG_DIV_MODE == 1 ? 7.0 : 5.0; \
    localparam real RATIO = (DIVR + 1.0) / (DIVF + 1.0) * (FEEDBACK_PATH == "SIMPLE" ? 1 << DIVQ \
        : FEEDBACK_PATH == "PHASE_AND_DELAY" ? 1.0 / SHIFT : 1.0); \
    wire [63:0] period; \
    panelbench_reference reference (source, RESETB === 1'b0, period, LOCK);

`define PANELBENCH_ICE40_OUTPUT(source, select, name, made, core, buffered) \
    wire made; \
    panelbench_clock #(RATIO * (select == "GENCLK" ? 1.0 : select == "GENCLK_HALF" ? 2.0 : SHIFT), \
        select == "SHIFTREG_90deg" ? 0.25 : 0.0) name (period, made); \
    assign {core, buffered} = {2{BYPASS === 1'b1 ? source : made}};

module SB_PLL40_CORE (input REFERENCECLK, RESETB, BYPASS, output LOCK,
    output PLLOUTCORE, PLLOUTGLOBAL);
    `PANELBENCH_ICE40_PLL(REFERENCECLK)
    parameter PLLOUT_SELECT = "GENCLK";
    `PANELBENCH_ICE40_OUTPUT(REFERENCECLK, PLLOUT_SELECT, a, made_a, PLLOUTCORE, PLLOUTGLOBAL)
endmodule

module SB_PLL40_PAD (input PACKAGEPIN, RESETB, BYPASS, output LOCK,
    output PLLOUTCORE, PLLOUTGLOBAL);
    `PANELBENCH_ICE40_PLL(PACKAGEPIN)
    parameter PLLOUT_SELECT = "GENCLK";
    `PANELBENCH_ICE40_OUTPUT(PACKAGEPIN, PLLOUT_SELECT, a, made_a, PLLOUTCORE, PLLOUTGLOBAL)
endmodule

module SB_PLL40_2_PAD (input PACKAGEPIN, RESETB, BYPASS, output LOCK,
    output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB);
    `PANELBENCH_ICE40_PLL(PACKAGEPIN)
    parameter PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK";
    assign {PLLOUTCOREA, PLLOUTGLOBALA} = {2{PACKAGEPIN}};
    `PANELBENCH_ICE40_OUTPUT(PACKAGEPIN, PLLOUT_SELECT_PORTB, b, made_b, PLLOUTCOREB, PLLOUTGLOBALB)
endmodule

module SB_PLL40_2F_CORE (input REFERENCECLK, RESETB, BYPASS, output LOCK,
    output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB);
    `PANELBENCH_ICE40_PLL(REFERENCECLK)
    parameter PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK";
    `PANELBENCH_ICE40_OUTPUT(REFERENCECLK, PLLOUT_SELECT_PORTA, a, made_a, PLLOUTCOREA, PLLOUTGLOBALA)
    `PANELBENCH_ICE40_OUTPUT(REFERENCECLK, PLLOUT_SELECT_PORTB, b, made_b, PLLOUTCOREB, PLLOUTGLOBALB)
endmodule

module SB_PLL40_2F_PAD (input PACKAGEPIN, RESETB, BYPASS, output LOCK,
    output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB);
    `PANELBENCH_ICE40_PLL(PACKAGEPIN)
    parameter PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK";
    `PANELBENCH_ICE40_OUTPUT(PACKAGEPIN, PLLOUT_SELECT_PORTA, a, made_a, PLLOUTCOREA, PLLOUTGLOBALA)
    `PANELBENCH_ICE40_OUTPUT(PACKAGEPIN, PLLOUT_SELECT_PORTB, b, made_b, PLLOUTCOREB, PLLOUTGLOBALB)
endmodule

module SB_HFOSC (input CLKHFPU, CLKHFEN, output CLKHF);
    parameter CLKHF_DIV = "0b00";
    localparam DIVIDE = CLKHF_DIV == "0b11" ? 8 : CLKHF_DIV == "0b10" ? 4 : CLKHF_DIV == "0b01" ? 2 : 1;
    panelbench_oscillator #(48.0e6 / DIVIDE) oscillator (CLKHFPU && CLKHFEN, CLKHF);
endmodule

module SB_LFOSC (input CLKLFPU, CLKLFEN, output CLKLF);
    panelbench_oscillator #(10.0e3) oscillator (CLKLFPU && CLKLFEN, CLKLF);
endmodule

module SB_GB (input USER_SIGNAL_TO_GLOBAL_BUFFER, output GLOBAL_BUFFER_OUTPUT);
    assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule

module SB_GB_IO (input PACKAGE_PIN, output GLOBAL_BUFFER_OUTPUT, D_IN_0);
    assign {GLOBAL_BUFFER_OUTPUT, D_IN_0} = {2{PACKAGE_PIN}};
endmodule

// PIN_TYPE: bits 5:4 choose the enable, 3:2 the output's register, and bit 0 the input's.
module SB_IO (inout PACKAGE_PIN, input LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE,
    input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1, output D_IN_0, D_IN_1);
    parameter [5:0] PIN_TYPE = 0;
    parameter [0:0] NEG_TRIGGER = 0;
    reg out = 0, enabled = 0, in_0 = 0, in_1 = 0;
    wire both;
    wire out_clock = OUTPUT_CLK ^ NEG_TRIGGER, in_clock = INPUT_CLK ^ NEG_TRIGGER;
    panelbench_ddr #(0) ddr (out_clock, CLOCK_ENABLE, D_OUT_0, D_OUT_1, both);
    always @(posedge out_clock) if (CLOCK_ENABLE) {out, enabled} <= {D_OUT_0, OUTPUT_ENABLE};
    always @(posedge in_clock) if (CLOCK_ENABLE) in_0 <= PACKAGE_PIN;
    always @(negedge in_clock) if (CLOCK_ENABLE) in_1 <= PACKAGE_PIN;
    wire level = PIN_TYPE[2] ? out ^ PIN_TYPE[3] : PIN_TYPE[3] ? D_OUT_0 : both;
    wire drives = !PIN_TYPE[5] || (PIN_TYPE[4] ? enabled : OUTPUT_ENABLE);
    generate if (PIN_TYPE[5:4] != 0) begin : driver
        assign PACKAGE_PIN = drives ? level : 1'bz;
    end endgenerate
    assign D_IN_0 = PIN_TYPE[0] ? PACKAGE_PIN : in_0, D_IN_1 = in_1;
endmodule

module SB_RGBA_DRV (input CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM, output RGB0, RGB1, RGB2);
    assign {RGB0, RGB1, RGB2} = ~({RGB0PWM, RGB1PWM, RGB2PWM} & {3{CURREN && RGBLEDEN}});
endmodule

// Each bit of MASKWREN lets four bits be written. POWEROFF is active low.
module SB_SPRAM256KA (input [13:0] ADDRESS, input [15:0] DATAIN, input [3:0] MASKWREN,
    input WREN, CHIPSELECT, CLOCK, STANDBY, SLEEP, POWEROFF, output reg [15:0] DATAOUT);
    reg [15:0] words [0:16383];
    wire [15:0] mask = {{4{MASKWREN[3]}}, {4{MASKWREN[2]}}, {4{MASKWREN[1]}}, {4{MASKWREN[0]}}};
    always @(posedge CLOCK)
        if (SLEEP || !POWEROFF) DATAOUT <= 0;
        else if (CHIPSELECT && !STANDBY) begin
            if (WREN) words[ADDRESS] <= words[ADDRESS] & ~mask | DATAIN & mask;
            else DATAOUT <= words[ADDRESS];
        end
endmodule

// 256 words of 16 bits. In mode M a port has every 2^M-th bit, and the top of the address says which.
module SB_RAM40_4K (output reg [15:0] RDATA, input RCLK, input tri1 RCLKE, input RE,
    input [10:0] RADDR, input WCLK, input tri1 WCLKE, input WE, input [10:0] WADDR,
    input [15:0] MASK, WDATA);
    parameter WRITE_MODE = 0, READ_MODE = 0, INIT_FILE = "";
    parameter [255:0] INIT_0=0, INIT_1=0, INIT_2=0, INIT_3=0, INIT_4=0, INIT_5=0, INIT_6=0,
    INIT_7=0, INIT_8=0, INIT_9=0, INIT_A=0, INIT_B=0, INIT_C=0, INIT_D=0, INIT_E=0, INIT_F=0;
    localparam [4095:0] INIT = {INIT_F, INIT_E, INIT_D, INIT_C, INIT_B, INIT_A, INIT_9, INIT_8,
    INIT_7, INIT_6, INIT_5, INIT_4, INIT_3, INIT_2, INIT_1, INIT_0};
    reg [15:0] words [0:255];
    integer at;
    initial
        if (INIT_FILE != "") $readmemh(INIT_FILE, words);
        else for (at = 0; at < 256; at = at + 1) words[at] = INIT[16 * at +: 16];
    function [15:0] lanes(input integer mode);
        lanes = mode == 0 ? 16'hFFFF : mode == 1 ? 16'h5555 : mode == 2 ? 16'h1111 : 16'h0101;
    endfunction
    localparam WRITE_PIN = WRITE_MODE == 3 ? 3 : WRITE_MODE / 2;
    localparam READ_PIN = READ_MODE == 3 ? 3 : READ_MODE / 2;
    wire [2:0] write_lane = WADDR[10:8] % (1 << WRITE_MODE), read_lane = RADDR[10:8] % (1 << READ_MODE);
    wire [15:0] mask = WRITE_MODE == 0 ? ~MASK : lanes(WRITE_MODE) << write_lane;
    always @(posedge WCLK) if (WE && WCLKE)
        words[WADDR[7:0]] <= words[WADDR[7:0]] & ~mask | WDATA >> WRITE_PIN << write_lane & mask;
    always @(posedge RCLK) if (RE && RCLKE)
        RDATA <= (words[RADDR[7:0]] >> read_lane & lanes(READ_MODE)) << READ_PIN;
endmodule
