// Drives the harness, and prints a line for each change of the watched bits: see stream/lines.rs.
// The macros are defined above this text: see icarus.rs.
`timescale 1ps / 1ps
module panelbench_bench;
    reg [`BENCH_INPUTS-1:0] inputs = `BENCH_START;
    wire [`BENCH_OUTPUTS-1:0] outputs;
    wire [`BENCH_COUNT-1:0] watched = `BENCH_WATCHED;
    panelbench_harness harness(inputs, outputs);

    `BENCH_PROCESSES

    always @(watched) $strobe("\001%0d %b", $time, watched);
    always begin
        $dumpflush;
        $strobe("\005%0d %b", $time, watched);
        $fflush;
        #(`BENCH_BEAT);
    end

    initial begin
        #(`BENCH_END) $strobe("\005%0d %b", $time, watched);
        #1 $finish(0);
    end

`ifdef BENCH_STIMULUS
    reg [63:0] cue, high, enabled;
    integer stimulus;
    initial begin
        stimulus = $fopen(`BENCH_STIMULUS, "r");
        while ($fscanf(stimulus, "%h %h %h", cue, high, enabled) == 3) begin
            #(cue - $time);
            `BENCH_DRIVE
        end
    end
`endif

`ifdef BENCH_STROBE
    reg [63:0] strobes = 1, wake = 0, high = 0, enabled = 0, change = 0;
    reg [`BENCH_COUNT-1:0] seen = 0;
    reg due = 1;
    integer at;
    initial if (`BENCH_ASK_PERIOD > 0) forever #(`BENCH_ASK_PERIOD) due = 1;
    always begin
        wait (due || watched !== seen);
        #1 for (at = 0; at < `BENCH_COUNT; at = at + 1) change[at] = watched[at] !== seen[at];
        seen = watched;
        if (|(change & `BENCH_STROBE)) strobes = strobes - 1;
        if (due || |(change & wake) || strobes == 0) begin
            $display("\002%0d %b", $time, watched);
            $fflush;
            if ($fscanf(32'h8000_0000, "%h %h %h %h", strobes, wake, high, enabled) != 4) $finish(0);
            `BENCH_DRIVE
            due = 0;
        end
    end
`endif
endmodule
