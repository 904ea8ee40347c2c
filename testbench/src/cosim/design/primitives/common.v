// The parts from which the models of every family are made.
`timescale 1ps / 1ps

// The front of a PLL. `period` is that of `clock` in picoseconds, or 0 until it has been measured.
// The outputs run for some clocks before `locked` rises, so that it can serve as a reset.
module panelbench_reference (input clock, input reset, output reg [63:0] period, output locked);
    reg [4:0] edges = 0;
    reg [63:0] first = 0;
    initial period = 0;
    assign locked = edges == 24;
    always @(posedge clock or posedge reset)
        if (reset) begin
            edges <= 0;
            period <= 0;
        end else if (!locked) begin
            edges <= edges + 1;
            if (edges == 1) first <= $time;
            if (edges == 5) period <= ($time - first) / 4;
        end
endmodule

// A clock of RATIO times `period`, late by PHASE of its own period. Each edge is placed from the
// start, so that the outputs of one PLL never drift apart.
module panelbench_clock #(parameter real RATIO = 1.0, parameter real PHASE = 0.0) (
    input [63:0] period, output reg clock);
    real halves;
    reg [63:0] passed, next;
    initial begin
        clock = 0;
        forever begin
            while (period === 64'bx || period == 0) @(period);
            halves = 2.0 * (PHASE < 0.0 ? PHASE + 1.0 : PHASE);
            passed = 0;
            while (period != 0 || clock) begin
                /* verilator lint_off REALCVT */
                next = halves * RATIO * period / 2.0 + 0.001;
                /* verilator lint_on REALCVT */
                if (next > passed) #(next - passed);
                else if (passed != 0) #1;
                passed = next;
                clock = !clock;
                halves = halves + 1.0;
            end
        end
    end
endmodule

// An oscillator.
module panelbench_oscillator #(parameter real HERTZ = 1.0e6) (input enable, output clock);
    localparam integer HALF = $rtoi(0.5e12 / HERTZ + 0.999);
    reg level = 0;
    always #(HALF) level = !level;
    assign clock = level && enable;
endmodule

// Divides a clock by HALVES / 2, counting both of its edges.
module panelbench_divider #(parameter HALVES = 4) (input clock, input reset, output divided);
    reg [7:0] count = 0;
    reg level = 0;
    assign divided = level;
    always @(posedge clock or negedge clock)
        if (reset) {count, level} <= 0;
        else if (count != 0 || clock || HALVES % 2 == 1) begin
            level <= count < HALVES / 2;
            count <= count == HALVES - 1 ? 0 : count + 1;
        end
endmodule

// A DDR output. It shows `rising` after a rising edge and `falling` after a falling one. With
// SAME_EDGE, the rising edge takes both. The output is the XOR of two registers, so has no glitch.
module panelbench_ddr #(parameter SAME_EDGE = 1) (
    input clock, input enable, input rising, input falling, output q);
    reg first = 0, second = 0, held = 0;
    assign q = first ^ second;
    always @(posedge clock) if (enable) {first, held} <= {(rising === 1'b1) ^ second, falling};
    always @(negedge clock) if (enable) second <= ((SAME_EDGE ? held : falling) === 1'b1) ^ first;
endmodule

// A serialiser. It takes `word` as `slow` rises, and sends it lowest bit first, on each edge of
// `fast` or with BOTH_EDGES = 0 on each rise. The word changes hands far from the edges of `slow`,
// so that the order of the two clocks within an instant does not matter.
module panelbench_serialiser #(parameter BITS = 10, BOTH_EDGES = 1) (
    input fast, input slow, input reset, input [BITS-1:0] word, output q);
    reg [BITS-1:0] held = 0, shift = 0;
    reg [3:0] count = 0;
    reg runs = 0;
    assign q = shift[0];
    always @(posedge slow) {runs, held} <= {reset !== 1'b1, word};
    always @(posedge fast or negedge fast)
        if (!runs) {count, shift} <= 0;
        else if (BOTH_EDGES || fast) begin
            count <= count == BITS - 1 ? 0 : count + 1;
            shift <= count == BITS / 2 - 1 ? held : shift >> 1;
        end
endmodule

// A block RAM with two ports, each with its own width. A port writes the bits that `mask` has set.
// While it writes, its output stays (MODE 0), shows the new word (1) or shows the old one (2).
// PIPE adds an output register.
module panelbench_ram #(
    parameter BITS = 16384, parameter [BITS-1:0] INIT = 0,
    parameter WIDTH_A = 1, MODE_A = 0, PIPE_A = 0, WIDTH_B = 1, MODE_B = 0, PIPE_B = 0
) (
    input clock_a, enable_a, pipe_a, reset_a, input [13:0] word_a, input [35:0] mask_a, in_a,
    output [35:0] out_a,
    input clock_b, enable_b, pipe_b, reset_b, input [13:0] word_b, input [35:0] mask_b, in_b,
    output [35:0] out_b
);
    /* verilator lint_off MULTIDRIVEN */
    reg cells [0:BITS-1];
    /* verilator lint_on MULTIDRIVEN */
    reg [BITS-1:0] contents;
    reg [35:0] read_a = 0, read_b = 0, piped_a = 0, piped_b = 0;
    integer at, a, b;
    initial begin
        contents = INIT;
        for (at = 0; at < BITS; at = at + 1) cells[at] = contents[at];
    end
    assign out_a = PIPE_A ? piped_a : read_a, out_b = PIPE_B ? piped_b : read_b;
    always @(posedge clock_a) begin
        if (enable_a) for (a = 0; a < WIDTH_A; a = a + 1) begin
            if (mask_a[a]) cells[word_a * WIDTH_A + a] <= in_a[a];
            if (mask_a[a] && MODE_A == 1) read_a[a] <= in_a[a];
            else if (mask_a == 0 || MODE_A != 0) read_a[a] <= cells[word_a * WIDTH_A + a];
        end
        if (pipe_a) piped_a <= read_a;
        if (reset_a) {read_a, piped_a} <= 0;
    end
    always @(posedge clock_b) begin
        if (enable_b) for (b = 0; b < WIDTH_B; b = b + 1) begin
            if (mask_b[b]) cells[word_b * WIDTH_B + b] <= in_b[b];
            if (mask_b[b] && MODE_B == 1) read_b[b] <= in_b[b];
            else if (mask_b == 0 || MODE_B != 0) read_b[b] <= cells[word_b * WIDTH_B + b];
        end
        if (pipe_b) piped_b <= read_b;
        if (reset_b) {read_b, piped_b} <= 0;
    end
endmodule
