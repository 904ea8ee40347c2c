// Starts an ST7789 over 4-wire SPI, and draws bars of red, green, blue and white.
//
//   panelbench cosim colour_bars.v --top colour_bars --device st7789 \
//       --module st7789-240x240 --for 300ms

`default_nettype none

module colour_bars #(
    parameter CLK_HZ = 12_000_000,
    parameter LAST_COLUMN = 239,
    parameter LAST_ROW = 239
) (
    input wire clk,
    input wire rst,
    output reg lcd_rst_n,
    output reg lcd_cs_n,
    output reg lcd_dc,
    output reg lcd_sck,
    output wire lcd_mosi
);
    localparam [2:0] COMMAND = 0, DATA = 1, PIXELS = 2, RESET = 3, WAIT = 4, DONE = 5;
    localparam [15:0] XE = LAST_COLUMN[15:0], YE = LAST_ROW[15:0];

    reg [4:0] step;
    reg [2:0] action;
    reg [7:0] value;  // a byte, or milliseconds
    always @(*)
        case (step)
            0: {action, value} = {RESET, 8'd1};
            1: {action, value} = {WAIT, 8'd121};
            2: {action, value} = {COMMAND, 8'h11};  // SLPOUT
            3: {action, value} = {WAIT, 8'd6};
            4: {action, value} = {COMMAND, 8'h3A};  // COLMOD: RGB565
            5: {action, value} = {DATA, 8'h55};
            6: {action, value} = {COMMAND, 8'h21};  // INVON, for IPS glass
            7: {action, value} = {COMMAND, 8'h2A};  // CASET
            8, 9, 13, 14: {action, value} = {DATA, 8'h00};
            10: {action, value} = {DATA, XE[15:8]};
            11: {action, value} = {DATA, XE[7:0]};
            12: {action, value} = {COMMAND, 8'h2B};  // RASET
            15: {action, value} = {DATA, YE[15:8]};
            16: {action, value} = {DATA, YE[7:0]};
            17: {action, value} = {COMMAND, 8'h2C};  // RAMWR
            18: {action, value} = {PIXELS, 8'h00};
            19: {action, value} = {COMMAND, 8'h29};  // DISPON
            default: {action, value} = {DONE, 8'h00};
        endcase

    reg [15:0] x, y;
    wire [15:0] colour =
        x <= XE / 4 ? 16'hF800 : x <= XE / 2 ? 16'h07E0 : x <= XE * 3 / 4 ? 16'h001F : 16'hFFFF;

    reg [31:0] pause;
    reg [15:0] shifter;
    reg [4:0] bits_left;
    assign lcd_mosi = shifter[15];

    always @(posedge clk)
        if (rst) begin
            {step, x, y, pause, shifter, bits_left} <= 0;
            {lcd_rst_n, lcd_cs_n, lcd_dc, lcd_sck} <= 4'b0100;
        end else if (pause != 0) begin
            pause <= pause - 1;
        end else if (bits_left != 0) begin
            lcd_sck <= !lcd_sck;
            if (lcd_sck) {shifter, bits_left} <= {shifter << 1, bits_left - 5'd1};
        end else begin
            lcd_rst_n <= action != RESET;
            lcd_cs_n <= action > PIXELS;
            lcd_dc <= action != COMMAND;
            if (action != DONE && (action != PIXELS || {x, y} == {XE, YE})) step <= step + 1;
            case (action)
                COMMAND, DATA: {shifter, bits_left} <= {value, 8'h00, 5'd8};
                PIXELS: begin
                    {shifter, bits_left} <= {colour, 5'd16};
                    {x, y} <= x == XE ? {16'd0, y + 16'd1} : {x + 16'd1, y};
                end
                default: pause <= value * (CLK_HZ / 1000);
            endcase
        end
endmodule

`default_nettype wire
