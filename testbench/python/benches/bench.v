// A driver core, with or without the exported ST7789 on its pins.

`timescale 1ns / 1ps

module bench #(parameter WITH_RTL = 0);
    reg clk = 0, rst = 1;
    always #50 clk = !clk;
    initial #220 rst = 0;

    // The core is told of a slow clock, which cuts its waits short: an idle bus costs the attached
    // panel nothing, and would flatter it.
    wire lcd_rst_n, lcd_cs_n, lcd_dc, lcd_sck, lcd_mosi;
    colour_bars #(.CLK_HZ(200_000), .LAST_COLUMN(79), .LAST_ROW(59)) core (
        clk, rst, lcd_rst_n, lcd_cs_n, lcd_dc, lcd_sck, lcd_mosi
    );

    // Until its reset, the core's pins are x, which the RTL would never get over.
    if (WITH_RTL) begin : rtl
        st7789_panel panel (
            .reset_n(lcd_rst_n && !rst), .cs_n(lcd_cs_n || rst), .dc(lcd_dc && !rst),
            .sck(lcd_sck && !rst), .mosi(lcd_mosi && !rst), .miso(), .te(), .frame_end()
        );
    end
endmodule
