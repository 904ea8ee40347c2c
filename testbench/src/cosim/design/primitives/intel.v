// Intel Cyclone and MAX 10, after the user guides of ALTPLL, Altera PLL, ALTDDIO and the embedded
// memory. Quartus gives times and frequencies as text.
`timescale 1ps / 1ps

// The number at the start of a text such as "25.175 MHz" or "-3000".
`define PANELBENCH_INTEL_NUMBER \
    function real number(input [255:0] text); \
        integer at, whole, scale, sign; \
        begin \
            whole = 0; scale = 0; sign = 1; \
            for (at = 248; at >= 0; at = at - 8) \
                if (text[at +: 8] == "-") sign = -1; \
                else if (text[at +: 8] == ".") scale = 1; \
                else if (text[at +: 8] >= "0" && text[at +: 8] <= "9" && scale < 100000) begin \
                    whole = 10 * whole + text[at +: 4]; \
                    scale = 10 * scale; \
                end \
            number = 1.0 * sign * whole / (scale == 0 ? 1 : scale); \
        end \
    endfunction

// inclk0_input_frequency is a period in picoseconds. An output that has no multiplier is off.
module altpll (inclk, areset, clk, locked);
    parameter width_clock = 6, inclk0_input_frequency = 20000;
    parameter clk0_multiply_by = 0, clk0_divide_by = 1, clk0_phase_shift = "0";
    parameter clk1_multiply_by = 0, clk1_divide_by = 1, clk1_phase_shift = "0";
    parameter clk2_multiply_by = 0, clk2_divide_by = 1, clk2_phase_shift = "0";
    parameter clk3_multiply_by = 0, clk3_divide_by = 1, clk3_phase_shift = "0";
    parameter clk4_multiply_by = 0, clk4_divide_by = 1, clk4_phase_shift = "0";
    input [1:0] inclk;
    input areset;
    output [width_clock-1:0] clk;
    output locked;
    `PANELBENCH_INTEL_NUMBER
    wire [63:0] period;
    wire [4:0] made;
    assign clk = made;
    panelbench_reference reference (inclk[0], areset === 1'b1, period, locked);
    panelbench_altpll_output #(clk0_multiply_by, clk0_divide_by,
        number(clk0_phase_shift) / inclk0_input_frequency) out0 (period, made[0]);
    panelbench_altpll_output #(clk1_multiply_by, clk1_divide_by,
        number(clk1_phase_shift) / inclk0_input_frequency) out1 (period, made[1]);
    panelbench_altpll_output #(clk2_multiply_by, clk2_divide_by,
        number(clk2_phase_shift) / inclk0_input_frequency) out2 (period, made[2]);
    panelbench_altpll_output #(clk3_multiply_by, clk3_divide_by,
        number(clk3_phase_shift) / inclk0_input_frequency) out3 (period, made[3]);
    panelbench_altpll_output #(clk4_multiply_by, clk4_divide_by,
        number(clk4_phase_shift) / inclk0_input_frequency) out4 (period, made[4]);
endmodule

module altera_pll (refclk, rst, outclk, locked);
    parameter number_of_clocks = 1, reference_clock_frequency = "50.0 MHz";
    parameter output_clock_frequency0 = "0 MHz", phase_shift0 = "0 ps";
    parameter output_clock_frequency1 = "0 MHz", phase_shift1 = "0 ps";
    parameter output_clock_frequency2 = "0 MHz", phase_shift2 = "0 ps";
    parameter output_clock_frequency3 = "0 MHz", phase_shift3 = "0 ps";
    parameter output_clock_frequency4 = "0 MHz", phase_shift4 = "0 ps";
    parameter output_clock_frequency5 = "0 MHz", phase_shift5 = "0 ps";
    input refclk, rst;
    output [number_of_clocks-1:0] outclk;
    output locked;
    `PANELBENCH_INTEL_NUMBER
    localparam real MHZ = number(reference_clock_frequency);
    wire [63:0] period;
    wire [5:0] made;
    assign outclk = made;
    panelbench_reference reference (refclk, rst === 1'b1, period, locked);
    panelbench_altpll_output #(number(output_clock_frequency0), MHZ,
        number(phase_shift0) * MHZ / 1.0e6) out0 (period, made[0]);
    panelbench_altpll_output #(number(output_clock_frequency1), MHZ,
        number(phase_shift1) * MHZ / 1.0e6) out1 (period, made[1]);
    panelbench_altpll_output #(number(output_clock_frequency2), MHZ,
        number(phase_shift2) * MHZ / 1.0e6) out2 (period, made[2]);
    panelbench_altpll_output #(number(output_clock_frequency3), MHZ,
        number(phase_shift3) * MHZ / 1.0e6) out3 (period, made[3]);
    panelbench_altpll_output #(number(output_clock_frequency4), MHZ,
        number(phase_shift4) * MHZ / 1.0e6) out4 (period, made[4]);
    panelbench_altpll_output #(number(output_clock_frequency5), MHZ,
        number(phase_shift5) * MHZ / 1.0e6) out5 (period, made[5]);
endmodule

// LAG is in periods of the input.
module panelbench_altpll_output #(parameter real TIMES = 0.0, OVER = 1.0, LAG = 0.0) (
    input [63:0] period, output clock);
    generate if (TIMES > 0.0) begin : used
        panelbench_clock #(OVER / TIMES, LAG * TIMES / OVER) source (period, clock);
    end else begin : unused
        assign clock = 0;
    end endgenerate
endmodule

module altclkctrl (input [3:0] inclk, input tri0 [1:0] clkselect, input tri1 ena, output outclk);
    assign outclk = inclk[clkselect] && ena;
endmodule

module altddio_out (datain_h, datain_l, outclock, outclocken, dataout);
    parameter width = 1, invert_output = "OFF";
    input [width-1:0] datain_h, datain_l;
    input outclock;
    input tri1 outclocken;
    output [width-1:0] dataout;
    wire [width-1:0] levels;
    panelbench_ddr ddr [width-1:0] (outclock, outclocken, datain_h, datain_l, levels);
    assign dataout = invert_output == "ON" ? ~levels : levels;
endmodule

// Addresses are always registered. Port B may be narrower or wider than port A.
module altsyncram (clock0, clock1, clocken0, clocken1, address_a, data_a, wren_a, rden_a, byteena_a,
    q_a, address_b, data_b, wren_b, rden_b, q_b);
    parameter operation_mode = "BIDIR_DUAL_PORT", init_file = "UNUSED";
    parameter width_a = 1, widthad_a = 1, numwords_a = 0, width_byteena_a = 1;
    parameter width_b = 1, widthad_b = 1, address_reg_b = "CLOCK1";
    parameter outdata_reg_a = "UNREGISTERED", outdata_reg_b = "UNREGISTERED";
    parameter read_during_write_mode_port_a = "NEW_DATA_NO_NBE_READ";
    input clock0, clock1;
    input tri1 clocken0, clocken1, rden_a, rden_b;
    input tri0 wren_a, wren_b;
    input [widthad_a-1:0] address_a;
    input [width_a-1:0] data_a;
    input [width_byteena_a-1:0] byteena_a;
    output [width_a-1:0] q_a;
    input [widthad_b-1:0] address_b;
    input [width_b-1:0] data_b;
    output [width_b-1:0] q_b;
    localparam HAS_B = operation_mode == "DUAL_PORT" || operation_mode == "BIDIR_DUAL_PORT";
    localparam BYTE = width_a / width_byteena_a, PART = width_b < width_a ? width_b : width_a;
    /* verilator lint_off MULTIDRIVEN */
    reg [width_a-1:0] words [0:(numwords_a == 0 ? 1 << widthad_a : numwords_a)-1];
    /* verilator lint_on MULTIDRIVEN */
    reg [width_a-1:0] read_a = 0, piped_a = 0;
    reg [width_b-1:0] read_b = 0, piped_b = 0;
    integer lane, at;
    initial if (init_file != "UNUSED" && init_file != "") $readmemh(init_file, words);
    wire [1:0] clock_b = address_reg_b == "CLOCK0" ? {clocken0, clock0} : {clocken1, clock1};
    wire [1:0] out_a = outdata_reg_a == "CLOCK1" ? {clocken1, clock1} : {clocken0, clock0};
    wire [1:0] out_b = outdata_reg_b == "CLOCK1" ? {clocken1, clock1} : {clocken0, clock0};
    wire writes_a = wren_a && operation_mode != "ROM";
    always @(posedge clock0) if (clocken0) begin
        for (lane = 0; lane < width_byteena_a; lane = lane + 1)
            if (writes_a && (width_byteena_a == 1 || byteena_a[lane]))
                words[address_a][lane * BYTE +: BYTE] <= data_a[lane * BYTE +: BYTE];
        if (rden_a)
            read_a <= writes_a && read_during_write_mode_port_a != "OLD_DATA" ? data_a : words[address_a];
    end
    always @(posedge clock_b[0]) if (HAS_B && clock_b[1])
        for (at = 0; at < width_b; at = at + PART) begin
            if (rden_b) read_b[at +: PART] <=
                words[(address_b * width_b + at) / width_a][(address_b * width_b + at) % width_a +: PART];
            if (wren_b && operation_mode == "BIDIR_DUAL_PORT")
                words[(address_b * width_b + at) / width_a][(address_b * width_b + at) % width_a +: PART]
                    <= data_b[at +: PART];
        end
    always @(posedge out_a[0]) if (out_a[1]) piped_a <= read_a;
    always @(posedge out_b[0]) if (out_b[1]) piped_b <= read_b;
    assign q_a = outdata_reg_a == "UNREGISTERED" ? read_a : piped_a;
    assign q_b = outdata_reg_b == "UNREGISTERED" ? read_b : piped_b;
endmodule
