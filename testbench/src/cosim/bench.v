// Clocks the harness, and prints a line for each change of the pins: see stream.rs.
// BENCH_CLOCKS, BENCH_BEAT, BENCH_RELEASE and BENCH_END are defined above this text.
`timescale 1ps / 1ps
module panelbench_bench;
    reg [63:0] clocks = 0;
    reg resetting = 0;
    reg [1:0] guess = 0;
    wire [22:0] pins;
    panelbench_harness harness(clocks, resetting, guess, pins);

    `BENCH_CLOCKS

    always @(pins) $strobe("\001%0d %b", $time, pins);
    always begin
        $strobe("\001%0d %b", $time, pins);
        $fflush;
        #(`BENCH_BEAT);
    end

    initial begin
        if (!$value$plusargs("panelbench_guess=%d", guess)) guess = 0;
        if (`BENCH_RELEASE > 0) begin
            #1 resetting = 1;
            #(`BENCH_RELEASE - 1) resetting = 0;
        end
    end

    initial begin
        #(`BENCH_END) $strobe("\001%0d %b", $time, pins);
        #1 $finish(0);
    end
endmodule
