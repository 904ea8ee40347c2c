// A panel on the pins of colour_bars.v, through DPI. Its unit of time must be 1 ps.

module dpi_bench;
    `include "panelbench.svh"

    logic clk = 0, rst = 1;
    wire rst_n, cs_n, dc, sck, mosi;
    initial forever #50ns clk = !clk;

    colour_bars #(.CLK_HZ(10_000_000)) core (
        .clk, .rst, .lcd_rst_n(rst_n), .lcd_cs_n(cs_n), .lcd_dc(dc), .lcd_sck(sck), .lcd_mosi(mosi)
    );

    chandle panel;
    // This core reads nothing. One that does takes `outputs & PANELBENCH_MISO`, or _TE.
    // verilator lint_off UNUSEDSIGNAL
    int outputs, width, height;
    // verilator lint_on UNUSEDSIGNAL
    int faults, colour;
    string diagnosis;

    function automatic void check(int code);
        if (code != PANELBENCH_OK) $fatal(1, "%s", panelbench_error());
    endfunction

    function automatic void sample();
        int inputs = PANELBENCH_RST * rst_n | PANELBENCH_CS * cs_n | PANELBENCH_DC * dc
            | PANELBENCH_SCK * sck | PANELBENCH_MOSI * mosi;
        check(panelbench_sample(panel, $time, inputs, outputs));
    endfunction

    initial begin
        check(panelbench_attach("st7789-240x240", panel));
        #1us rst = 0;
        fork
            forever begin
                sample();
                @(rst_n, cs_n, dc, sck, mosi);
            end
        join_none
        repeat (330) #1ms;
        sample();
        check(panelbench_finish(panel));

        check(panelbench_picture(panel, "glass", width, height));
        check(panelbench_save_picture(panel, "glass.png"));
        check(panelbench_pixel(panel, 239, 0, colour));
        if (colour != 'hFFFFFF) $fatal(1, "the last bar is %h, and not white", colour);
        check(panelbench_faults(panel, faults));
        check(panelbench_text(panel, "diagnosis", diagnosis));
        if (faults > 0) $fatal(1, "%s", diagnosis);
        $display("the traffic is sound");
        check(panelbench_close(panel));
        $finish;
    end
endmodule
