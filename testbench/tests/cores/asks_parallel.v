// Reads register 0 of an ILI9335, and writes what it got as a pixel.
module asks_parallel (input clk_1mhz, inout [7:0] lcd_db, output lcd_wr_n, lcd_rd_n, lcd_rs, lcd_cs_n);
    reg [5:0] count = 0;
    reg [15:0] id = 0;
    wire [3:0] step = count[5:2];
    wire reads = step == 3 || step == 4, strobe = count[1] != count[0] && step > 0 && step < 9;
    assign {lcd_wr_n, lcd_rd_n} = {!strobe || reads, !strobe || !reads};
    assign {lcd_rs, lcd_cs_n} = {reads || step > 6, step == 0 || step > 8};
    assign lcd_db = reads ? 8'bz : step == 6 ? 8'h22 : step == 7 ? id[15:8] : step == 8 ? id[7:0] : 8'h00;
    always @(posedge clk_1mhz) begin
        if (step < 10) count <= count + 1;
        if (reads && count[1:0] == 2) id <= {id[7:0], lcd_db};
    end
endmodule
