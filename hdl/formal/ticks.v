// A Yosys techmap rule for blocks whose clocks are all inputs and rise only. A clock that is high
// in a step then stands for an edge in that step, which needs a third of the state that watching
// its level does.
module \$dff (CLK, D, Q);
    parameter WIDTH = 1;
    parameter CLK_POLARITY = 1;
    input CLK;
    input [WIDTH - 1:0] D;
    output [WIDTH - 1:0] Q;
    \$ff #(.WIDTH(WIDTH)) _TECHMAP_REPLACE_ (.D(CLK ? D : Q), .Q(Q));
endmodule
