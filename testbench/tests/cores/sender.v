// Sends WORDS words on 4-wire SPI, one every 32 clocks. Bit 8 of a word is D/C.
module sender #(parameter WORDS = 1) (
    input clk, input [8:0] word, output [7:0] index, output sck, mosi, dc, cs_n);
    reg [12:0] count = 0;
    reg [3:0] pins = 4'b0001;
    wire sending = count[4] && index < WORDS;
    assign index = count[12:5];
    assign {sck, mosi, dc, cs_n} = pins;
    always @(posedge clk) begin
        if (index < WORDS) count <= count + 1;
        pins <= {sending && count[0], word[{1'b0, ~count[3:1]}], word[8], index >= WORDS || count[4:2] == 1};
    end
endmodule
