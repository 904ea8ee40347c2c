// A receiver that only SCK clocks. It keeps 240 x 240 pixels of 16 bits behind a linear address, and
// knows nothing but CASET, RASET and RAMWR. Its strobe stays high until the next edge.
`ifdef 0
Yosys lets prose stand here.
module old_top(input sck, mosi, cs); listener listener(); endmodule
`endif
module listener (
    input wire spi_clk, spi_di, spi_csn, spi_dc,
    output reg fb_we = 0,
    output reg [15:0] fb_addr,
    output reg [15:0] fb_data
);
    reg [2:0] bits = 0;
    reg [14:0] shifter;
    always @(posedge spi_clk or posedge spi_csn) bits <= spi_csn ? 3'd0 : bits + 3'd1;

    wire [7:0] word = {shifter[6:0], spi_di};
    reg [7:0] command = 0, left, right, top, bottom, x, y;
    reg [2:0] count;
    reg is_low;
    always @(posedge spi_clk) if (!spi_csn) begin
        shifter <= {shifter[13:0], spi_di};
        fb_we <= 0;
        if (bits == 7 && !spi_dc) {command, count, is_low, x, y} <= {word, 3'd0, 1'b0, left, top};
        if (bits == 7 && spi_dc) begin
            if (count != 7) count <= count + 3'd1;
            is_low <= !is_low;
            case ({command, count})
                {8'h2A, 3'd1}: left <= word;
                {8'h2A, 3'd3}: right <= word;
                {8'h2B, 3'd1}: top <= word;
                {8'h2B, 3'd3}: bottom <= word;
                default: ;
            endcase
            if (command == 8'h2C && is_low) begin
                {fb_we, fb_addr, fb_data} <= {1'b1, y, x, shifter, spi_di};
                x <= x == right ? left : x + 8'd1;
                if (x == right) y <= y == bottom ? top : y + 8'd1;
            end
        end
    end
endmodule
