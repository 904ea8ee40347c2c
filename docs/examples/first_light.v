// The tutorial's core, for a 240 x 240 ST7789 module. It should draw red to the right and green
// downwards, on black. Its script lacks three things.

module first_light (
    input wire clk_12mhz,
    output reg lcd_rst_n = 0,
    output wire lcd_cs_n,
    output reg lcd_dc = 0,
    output reg lcd_sck = 0,
    output wire lcd_mosi,
    output wire lcd_backlight
);
    localparam [1:0] COMMAND = 0, DATA = 1, WAIT = 2, PIXELS = 3;

    reg [4:0] step = 0;
    reg [9:0] entry;  // a kind, and a byte or milliseconds
    always @*
        case (step)
            0: entry = {WAIT, 8'd1};  // with the reset pin low
            1: entry = {WAIT, 8'd125};
            // 2: entry = {COMMAND, 8'h11};  // SLPOUT
            3: entry = {WAIT, 8'd6};
            // 4: entry = {COMMAND, 8'h3A};  // COLMOD: 16 bits a pixel
            // 5: entry = {DATA, 8'h55};
            // 6: entry = {COMMAND, 8'h21};  // INVON
            7: entry = {COMMAND, 8'h29};  // DISPON
            8: entry = {COMMAND, 8'h2C};  // RAMWR, into all of memory
            9: entry = {PIXELS, 8'd0};
            default: entry = {WAIT, 8'd0};
        endcase

    reg [7:0] x = 0, y = 0;
    wire [15:0] colour = {x[7:3], y[7:2], 5'd0};

    reg [21:0] pause = 0;
    reg [15:0] shifter = 0;
    reg [4:0] bits_left = 0;
    assign lcd_mosi = shifter[15], lcd_cs_n = step < 2 || step == 31, lcd_backlight = 1;

    always @(posedge clk_12mhz)
        if (pause != 0) pause <= pause - 1;
        else if (bits_left != 0) begin
            lcd_sck <= !lcd_sck;
            if (lcd_sck) {shifter, bits_left} <= {shifter << 1, bits_left - 5'd1};
        end else if (step != 31) begin
            lcd_rst_n <= step != 0;
            lcd_dc <= entry[9:8] != COMMAND;
            if (entry[9:8] != PIXELS || (x == 239 && y == 239)) step <= step + 1;
            case (entry[9:8])
                WAIT: pause <= entry[7:0] * 22'd12_000;
                PIXELS: begin
                    {shifter, bits_left} <= {colour, 5'd16};
                    {x, y} <= x == 239 ? {8'd0, y + 8'd1} : {x + 8'd1, y};
                end
                default: {shifter, bits_left} <= {entry[7:0], 8'd0, 5'd8};
            endcase
        end
endmodule
