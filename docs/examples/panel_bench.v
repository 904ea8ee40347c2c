// Draws a red and a green pixel on st7789_panel, and looks for them on its screen. Your design
// would take the place of `send`.

`timescale 1ns / 1ps

module panel_bench;
    reg cs_n = 1, dc = 0, sck = 0, mosi = 0;
    wire frame_end;

    st7789_panel panel (
        .reset_n(1'b1), .cs_n(cs_n), .dc(dc), .sck(sck), .mosi(mosi),
        .miso(), .te(), .frame_end(frame_end)
    );

    task send(input is_data, input [7:0] value);
        begin
            {cs_n, dc} = {1'b0, is_data};
            repeat (8) begin
                {mosi, value} = {value, 1'b0};
                #50 sck = 1;
                #50 sck = 0;
            end
            #50 cs_n = 1;
            #100;
        end
    endtask

    initial begin
        #1000 send(0, 8'h11);  // SLPOUT
        #5_000_000 send(0, 8'h29);  // DISPON
        send(0, 8'h2C);  // RAMWR: after power-on a pixel is three bytes
        send(1, 8'hFC);
        repeat (3) send(1, 8'h00);
        send(1, 8'hFC);
        send(1, 8'h00);

        // The frame in progress began asleep; the next one shows the pixels.
        @(posedge frame_end) #2_000_000;
        if (panel.screen[0] !== 18'o77_00_00 || panel.screen[1] !== 18'o00_77_00)
            $fatal(1, "the screen starts with %o and %o", panel.screen[0], panel.screen[1]);
        $display("red, then green");
        $finish;
    end
endmodule
