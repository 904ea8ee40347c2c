// As a design for Yosys may be: pins named by their pads, the chip's own oscillator, a source that
// is included as well as given, a name that is never declared, and one that is declared twice.
`include "sender.v"
module anonymous (output IOT_39A, IOT_38B, IOT_43A, IOT_42B, IOT_48B, LED_R,);
    localparam [98:0] SCRIPT = {9'h011, 9'h036, 9'h100, 9'h03A, 9'h155, 9'h029, 9'h02C, 9'h1F8, 9'h100, 9'h107, 9'h1E0};
    wire clk;
    wire LED_R;
    wire [7:0] index;
    reg [9:0] age = 0;
    SB_LFOSC oscillator (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(clk),);
    always @(posedge clk) age <= age + 1;
    initial forgotten = 0;
    assign {LED_R, IOT_38B} = {age[6], 1'b1};
    sender #(11) spi (clk, SCRIPT[9 * (10 - index) +: 9], index, IOT_48B, IOT_42B, IOT_43A, IOT_39A);
endmodule
