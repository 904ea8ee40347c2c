// Video on pads whose names say nothing: 16 x 8 dots, red on the left and green at the top.
module pads (input clk_1mhz, output [`PADS-1:0] uo_out);
    reg [4:0] x = 0;
    reg [3:0] y = 0;
    always @(posedge clk_1mhz) {y, x} <= {y, x} + 1;
    wire de = x < 16 && y < 8, hsync = x[4:2] == 5, vsync = y == 10;
    wire [1:0] r = {2{de && x < 5}}, g = {2{de && y < 3}}, b = {1'b0, de};
    assign uo_out = {de, hsync, b[0], g[0], r[0], vsync, b[1], g[1], r[1]};
endmodule
