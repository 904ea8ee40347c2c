// SCK is the clock behind a gate, so it rises as the select falls and the data moves. It sends
// SLPOUT, NORON and a CASET with one byte too many, which the other reading would drop.
module gated (input clk, output sck, mosi, dc, cs_n);
    localparam [95:0] BITS = 96'h00_11_00_13_00_2A_00_00_00_09_55_00;
    reg [6:0] n = 0;
    always @(posedge clk) if (n < 95) n <= n + 1;
    assign {mosi, dc} = {BITS[95 - n], n >= 48};
    assign cs_n = n < 40 ? !n[3] : n >= 88;
    assign sck = clk && !cs_n;
endmodule
