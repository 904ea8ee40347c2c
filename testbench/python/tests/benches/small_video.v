// 16 x 12 pixels, whose red counts columns and whose green counts rows.
module small_video (input clk, output hsync, vsync, de, output [3:0] red, green, blue);
    reg [4:0] x = 0;
    reg [3:0] y = 0;
    reg [3:0] frame = 0;
    always @(posedge clk) {frame, y, x} <= {frame, y, x} + 1;
    wire vga_hsync = !hsync && !vsync;  // an inner signal, which must not be taken for a pin
    assign de = x < 16 && y < 12, hsync = x[4:2] != 5, vsync = y != 13;
    assign {red, green, blue} = de ? {x[3:0], y, frame} : 0;
endmodule
