// Its byte comes after the asynchronous load has begun. In an FPGA it sends SLPOUT.
module late_load (input clk, output sck, mosi, dc);
    reg [5:0] n = 0;
    reg [7:0] word = 0, shift = 0;
    wire load = n > 1 && n < 8;
    assign {sck, mosi, dc} = {n[0] && n[5:4] == 1, shift[7], n == 63};
    always @(posedge clk) if (n != 63) n <= n + 1;
    always @(posedge clk) if (n == 4) word <= 8'h11;
    always @(negedge sck or posedge load)
        if (load) shift <= word;
        else shift <= shift << 1;
endmodule
