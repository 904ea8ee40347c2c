// A whole 4-wire ST7789 panel for a testbench: the module from `panelbench export st7789`, its
// oscillator and its frame memory. The RGB port is tied off.

`timescale 1ns / 1ps

module st7789_panel (
    input wire reset_n,
    input wire cs_n,
    input wire dc,
    input wire sck,
    input wire mosi,
    output wire miso,
    output wire te,
    output wire frame_end
);
    // Pixel (x, y) is word y * 240 + x: three levels of six bits, red on top.
    reg [17:0] memory [0:76799];
    reg [17:0] screen [0:76799];
    integer word;
    initial for (word = 0; word < 76800; word = word + 1) memory[word] = 0;

    reg clock = 0;
    always #50 clock = !clock;

    wire write_enable, read_enable, fetch_enable, scan_valid, miso_level, miso_enable;
    wire [8:0] write_x, write_y, read_x, read_y, fetch_x, fetch_y, scan_x, scan_y;
    wire [17:0] write_colour, scan_colour;
    reg [17:0] read_colour = 0, fetch_colour = 0;

    st7789 chip (
        .clock(clock), .reset_n(reset_n), .quirks(1'b1), .interface_mode(2'd0), .memory_size(2'd0),
        .cs_n(cs_n), .dc(dc), .sck(sck), .mosi(mosi),
        .miso(miso_level), .miso_enable(miso_enable), .te(te),
        .dotclk(1'b0), .vsync(1'b1), .hsync(1'b1), .data_enable(1'b0), .rgb(18'd0),
        .write_enable(write_enable), .write_x(write_x), .write_y(write_y),
        .write_colour(write_colour),
        .read_enable(read_enable), .read_x(read_x), .read_y(read_y), .read_colour(read_colour),
        .fetch_enable(fetch_enable), .fetch_x(fetch_x), .fetch_y(fetch_y),
        .fetch_colour(fetch_colour),
        .scan_valid(scan_valid), .scan_x(scan_x), .scan_y(scan_y), .scan_colour(scan_colour),
        .frame_start(), .frame_end(frame_end), .overrun(),
        .video_write_enable(), .video_write_x(), .video_write_y(), .video_write_colour()
    );

    assign miso = miso_enable ? miso_level : 1'bz;

    always @(posedge clock) begin
        if (write_enable) memory[write_y * 240 + write_x] <= write_colour;
        if (read_enable) read_colour <= memory[read_y * 240 + read_x];
        if (fetch_enable) fetch_colour <= memory[fetch_y * 240 + fetch_x];
        if (scan_valid) screen[scan_y * 240 + scan_x] <= scan_colour;
    end
endmodule
