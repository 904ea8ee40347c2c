// Keeps the top four bits of each colour. Side by side the four SPRAMs hold 16,384 words of 64 bits,
// and a word has room for five such pixels: one from each band of 64 gate lines.
module bridge_frame_memory (
    input wire clock,
    input wire [16:0] address,
    input wire write,
    input wire [17:0] write_colour,
    output wire [17:0] read_colour
);
    wire [2:0] band = address[16:14];
    wire [63:0] write_word = {4'd0, {5{write_colour[17:14], write_colour[11:8], write_colour[5:2]}}};
    wire [15:0] write_nibbles = {
        1'b0, {3{band == 3'd4}}, {3{band == 3'd3}}, {3{band == 3'd2}}, {3{band == 3'd1}}, {3{band == 3'd0}}
    };
    wire [63:0] read_word;

    genvar block;
    generate for (block = 0; block < 4; block = block + 1) begin : blocks
        SB_SPRAM256KA spram (
            .CLOCK(clock),
            .ADDRESS(address[13:0]),
            .WREN(write),
            .MASKWREN(write_nibbles[4 * block +: 4]),
            .DATAIN(write_word[16 * block +: 16]),
            .DATAOUT(read_word[16 * block +: 16]),
            .CHIPSELECT(1'b1),
            .STANDBY(1'b0),
            .SLEEP(1'b0),
            .POWEROFF(1'b1)
        );
    end endgenerate

    reg [2:0] read_band;
    always @(posedge clock) read_band <= band;
    wire [11:0] pixel = read_band[2] ? read_word[59:48]
        : read_band[1] ? (read_band[0] ? read_word[47:36] : read_word[35:24])
        : (read_band[0] ? read_word[23:12] : read_word[11:0]);
    assign read_colour = {pixel[11:8], pixel[11:10], pixel[7:4], pixel[7:6], pixel[3:0], pixel[3:2]};
endmodule
