// Keeps all 18 bits of each pixel, in block RAM.
module bridge_frame_memory (
    input wire clock,
    input wire [16:0] address,
    input wire write,
    input wire [17:0] write_colour,
    output reg [17:0] read_colour
);
    reg [17:0] cells [0:320 * 256 - 1];

    always @(posedge clock)
        if (write) cells[address] <= write_colour;
        else read_colour <= cells[address];
endmodule
