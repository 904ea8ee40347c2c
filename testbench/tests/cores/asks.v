// Reads the ID, turns TE on, waits for it, and then writes the ID as a pixel. With TWO_WAY the reply
// comes on SDA.
module asks #(parameter TWO_WAY = 0) (
    input clk_1mhz, input lcd_miso, input lcd_te, inout lcd_sda,
    output reg lcd_sck = 0, output reg lcd_dc = 1, output reg lcd_cs_n = 1);
    reg [3:0] step = 0;
    reg [6:0] count = 0;
    reg [23:0] id = 0;
    reg [1:0] te = 0;
    reg out = 0, drives = 1;
    wire [8:0] word = step == 0 ? 9'h004 : step == 1 ? 9'h011 : step == 2 ? 9'h035 : step == 3 ? 9'h100
        : step == 4 ? 9'h02C : {1'b1, id[8 * (7 - step) +: 8]};
    // RDDID is followed by a dummy clock and three bytes.
    wire [6:0] edges = step == 0 ? 2 * (8 + 25) : 2 * 8;
    assign lcd_sda = drives ? out : 1'bz;
    always @(posedge clk_1mhz) begin
        te <= {te[0], lcd_te};
        if (step < 8 && (step != 4 || count != 0 || te == 2'b01)) begin
            count <= count == edges + 2 ? 0 : count + 1;
            if (count == edges + 2) step <= step + 1;
            lcd_cs_n <= count > edges;
            lcd_sck <= count[0] && count < edges;
            if (!count[0]) {lcd_dc, out} <= {word[8], word[{1'b0, ~count[3:1]}]};
            drives <= !TWO_WAY || step != 0 || count < 16;
            if (step == 0 && count[0] && count < edges) id <= {id[22:0], TWO_WAY ? lcd_sda : lcd_miso};
        end
    end
endmodule
