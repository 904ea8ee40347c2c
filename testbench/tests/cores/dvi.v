// DVI from two families' serialisers: 16 x 8 dots, red on the left and green at the top.
module dvi (input clk_5mhz, output [2:0] tmds_p, tmds_n, output tmds_clk_p);
    localparam [9:0] DARK = 10'h100, LIT = 10'h200, THIRD = 10'h133;
    wire dot, up1, up2;
    reg [4:0] x = 0;
    reg [3:0] y = 0;
    always @(posedge dot) {y, x} <= {y, x} + 1;
    wire shows = x < 16 && y < 8, hsync = x[4:2] == 5, vsync = y == 10;
    wire [9:0] syncs = vsync ? (hsync ? 10'h2AB : 10'h154) : hsync ? 10'h0AB : 10'h354;
    wire [9:0] b = shows ? THIRD : syncs;
    wire [9:0] g = !shows ? 10'h354 : y < 3 ? LIT : DARK;
    wire [9:0] r = !shows ? 10'h354 : x < 5 ? LIT : DARK;
    assign {tmds_clk_p, tmds_n} = {dot, ~tmds_p};

    CLKDIV #(.DIV_MODE("5")) divider (.HCLKIN(clk_5mhz), .RESETN(1'b1), .CLKOUT(dot));
    OSER10 gowin [1:0] (.Q(tmds_p[1:0]), .FCLK(clk_5mhz), .PCLK(dot), .RESET(1'b0),
        .D0({g[0], b[0]}), .D1({g[1], b[1]}), .D2({g[2], b[2]}), .D3({g[3], b[3]}), .D4({g[4], b[4]}),
        .D5({g[5], b[5]}), .D6({g[6], b[6]}), .D7({g[7], b[7]}), .D8({g[8], b[8]}), .D9({g[9], b[9]}));
    OSERDESE2 #(.DATA_WIDTH(10), .SERDES_MODE("MASTER")) lower (.OQ(tmds_p[2]), .CLK(clk_5mhz),
        .CLKDIV(dot), .RST(1'b0), .SHIFTIN1(up1), .SHIFTIN2(up2),
        .D1(r[0]), .D2(r[1]), .D3(r[2]), .D4(r[3]), .D5(r[4]), .D6(r[5]), .D7(r[6]), .D8(r[7]));
    OSERDESE2 #(.DATA_WIDTH(10), .SERDES_MODE("SLAVE")) upper (.CLK(clk_5mhz), .CLKDIV(dot),
        .RST(1'b0), .SHIFTOUT1(up1), .SHIFTOUT2(up2), .D3(r[8]), .D4(r[9]));
endmodule
