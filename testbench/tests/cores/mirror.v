// The manual's receiver with a frame memory, of which the top left 64 x 48 shows on video pins:
// doubled, turned, and in 12 bits. With `late` high, the picture is one pixel out of place.
module mirror (
    input wire clk, reset_n, sck, mosi, cs_n, dc, late,
    output reg hsync, vsync, de,
    output reg [3:0] red, green, blue
);
    wire write;
    wire [8:0] x, y;
    wire [17:0] colour;
    receiver receiver (
        .clk(clk), .reset_n(reset_n), .sck(sck), .mosi(mosi), .cs_n(cs_n), .dc(dc),
        .word_valid(), .word_is_data(), .word(),
        .write_enable(write), .write_x(x), .write_y(y), .write_colour(colour)
    );

    reg [11:0] memory [0:4095];
    reg [7:0] dot = 0, line = 0;
    wire [5:0] row = 6'd47 - dot[6:1] + {5'd0, late};
    wire shows = dot < 96 && line < 128;
    always @(posedge clk) begin
        if (write && x < 64 && y < 48) memory[{y[5:0], x[5:0]}] <= {colour[17:14], colour[11:8], colour[5:2]};
        dot <= dot == 111 ? 8'd0 : dot + 8'd1;
        if (dot == 111) line <= line == 135 ? 8'd0 : line + 8'd1;
        {hsync, vsync, de} <= {dot[7:2] == 25, line == 131, shows};
        {red, green, blue} <= shows ? memory[{row, line[6:1]}] : 12'd0;
    end
endmodule
