// Checks receiver.v with the files of `panelbench stimulus`, in any simulator.

`timescale 1ns / 1ps

module receiver_bench;
    reg clk = 0;
    always #20 clk = !clk;

    wire sck, mosi, cs_n, dc, reset_n, write_enable, done;
    wire [8:0] x, y;
    wire [17:0] colour;

    panelbench_player #(.RED_BITS(6), .GREEN_BITS(6), .BLUE_BITS(6)) player (
        .sck(sck), .mosi(mosi), .cs_n(cs_n), .dc(dc), .reset_n(reset_n), .wr_n(), .rd_n(), .data(),
        .clock(clk), .write_enable(write_enable), .write_x({3'd0, x}), .write_y({3'd0, y}),
        .write_colour(colour), .done(done), .failed()
    );

    receiver receiver (
        .clk(clk), .reset_n(reset_n), .sck(sck), .mosi(mosi), .cs_n(cs_n), .dc(dc),
        .word_valid(), .word_is_data(), .word(),
        .write_enable(write_enable), .write_x(x), .write_y(y), .write_colour(colour)
    );

    initial wait (done) $finish;
endmodule
