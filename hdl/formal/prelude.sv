// Stands before every property file. A property file is put at the end of its block's module in the
// printed Verilog, and names the signals of that block and of those inside it by their paths in
// rust-hdl. Its own names begin with f_.

// Asserts that `holds` is true whenever `when` is, and covers `when`.
`define PROVE(name, when, holds) \
    wire f_reached_``name = f_assumed && (when); \
    wire f_broken_``name = f_reached_``name && !(holds);

// Only runs in which this has been true at every step count. Each property file says it once.
`define ASSUME(condition) \
    reg f_assumed_so_far = 1; \
    assign f_assumed = f_assumed_so_far && (condition); \
    always @(`STEP) f_assumed_so_far <= f_assumed;

// Declares what `value` was one step ago. At the first step that is 0.
`define PAST(name, width, value) \
    reg [width - 1:0] name = 0; \
    always @(`STEP) name <= (value);

// A property that is false. An answer in which the solver does not find it broken is not believed.
`define CANARY \
    `PAST(f_started, 1, 1) \
    `PROVE(canary, f_started, 0)
