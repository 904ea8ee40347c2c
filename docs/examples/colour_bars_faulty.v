// colour_bars with a common slip: the width is given where the last column is wanted.
//
//   panelbench cosim colour_bars_faulty.v --top colour_bars_faulty --device st7789 --for 300ms

module colour_bars_faulty (
    input wire clk_12mhz,
    input wire rst,
    output wire lcd_rst_n,
    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sck,
    output wire lcd_mosi
);
    localparam WIDTH = 240;

    colour_bars #(.LAST_COLUMN(WIDTH)) bars (
        clk_12mhz, rst, lcd_rst_n, lcd_cs_n, lcd_dc, lcd_sck, lcd_mosi
    );
endmodule
