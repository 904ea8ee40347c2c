// Plays a file from `panelbench stimulus` into a receiver, and checks the receiver's writes in order,
// at any latency. It is plain Verilog-2001, for any simulator. +stimulus=FILE overrides FILE.
//
// Each line of the file is three hexadecimal numbers:
//   1 XXXYYY RRGGBBrrggbb   an expected write: its place, its colour, and the bits that count
//   0 DELAY  LEVELS         after so many picoseconds: {data, rd_n, wr_n, reset_n, dc, cs_n, mosi, sck}

`timescale 1ps / 1ps

module panelbench_player #(
    parameter FILE = "window.stim",
    parameter RED_BITS = 5,
    parameter GREEN_BITS = 6,
    parameter BLUE_BITS = 5,
    // How long after the last pin change a write may still come.
    parameter LATENCY_PS = 100_000_000
) (
    // The host's pins. Leave open those that the bus lacks.
    output wire sck,
    output wire mosi,
    output wire cs_n,
    output wire dc,
    output wire reset_n,
    output wire wr_n,
    output wire rd_n,
    output wire [15:0] data,
    // The receiver's write port, which is taken as `clock` rises.
    input wire clock,
    input wire write_enable,
    input wire [11:0] write_x,
    input wire [11:0] write_y,
    input wire [RED_BITS+GREEN_BITS+BLUE_BITS-1:0] write_colour,
    // `done` rises at the end. `failed` rises at the first fault, which is also printed.
    output reg done = 0,
    output reg failed = 0
);
    reg [22:0] levels = 23'h00_007c;
    assign {data, rd_n, wr_n, reset_n, dc, cs_n, mosi, sck} = levels;

    // Each field at the top of its byte, and the bits that the port has.
    wire [15:0] red = {{(16 - RED_BITS){1'b0}}, write_colour[GREEN_BITS+BLUE_BITS +: RED_BITS]} << (8 - RED_BITS);
    wire [15:0] green = {{(16 - GREEN_BITS){1'b0}}, write_colour[BLUE_BITS +: GREEN_BITS]} << (8 - GREEN_BITS);
    wire [15:0] blue = {{(16 - BLUE_BITS){1'b0}}, write_colour[0 +: BLUE_BITS]} << (8 - BLUE_BITS);
    wire [23:0] colour = {red[7:0], green[7:0], blue[7:0]};
    localparam [23:0] PORT = ~{8'hff >> RED_BITS, 8'hff >> GREEN_BITS, 8'hff >> BLUE_BITS};

    reg [8*1024-1:0] path;
    integer pins, writes, count = 0;
    reg [63:0] kind, delay, next, place, wanted;
    reg is_due = 0;

    task next_write;
        is_due = $fscanf(writes, "%h %h %h", kind, place, wanted) == 3 ? kind == 1 : 1'b0;
    endtask

    reg [63:0] line_kind;
    initial begin
        if ($value$plusargs("stimulus=%s", path)) begin
            pins = $fopen(path, "r");
            writes = $fopen(path, "r");
        end else begin
            pins = $fopen(FILE, "r");
            writes = $fopen(FILE, "r");
        end
        if (pins == 0 || writes == 0) begin
            $display("panelbench: FAIL: cannot open the stimulus; set FILE, or give +stimulus=FILE");
            failed = 1;
        end else begin
            next_write;
            while ($fscanf(pins, "%h %h %h", line_kind, delay, next) == 3)
                if (line_kind == 0) #(delay) levels = next[22:0];
            #(LATENCY_PS);
            if (is_due && !failed) begin
                $display("panelbench: FAIL: write %0d, at (%0d, %0d), is missing",
                         count + 1, place[23:12], place[11:0]);
                failed = 1;
            end
            if (!failed) $display("panelbench: pass: %0d writes", count);
        end
        done = 1;
    end

    always @(posedge clock)
        if (write_enable === 1'b1 && !failed) begin
            count = count + 1;
            if (!is_due) begin
                $display("panelbench: FAIL at %0t ps: an extra write, at (%0d, %0d)", $time, write_x, write_y);
                failed = 1;
            end else if ({write_x, write_y} !== place[23:0]
                         || ((colour ^ wanted[47:24]) & wanted[23:0] & PORT) !== 24'd0) begin
                $display("panelbench: FAIL at %0t ps: write %0d is %h at (%0d, %0d), and should be %h at (%0d, %0d)",
                         $time, count, colour, write_x, write_y, wanted[47:24], place[23:12], place[11:0]);
                failed = 1;
            end else next_write;
        end
endmodule
