// Only SCK clocks it. It writes 16-bit pixels along a row from (0, 0), and answers DAh on SDA.
module small_receiver (
    input scl, cs_n, dc, inout sda, output reg fb_we = 0, output reg [16:0] fb_addr, output reg [15:0] fb_data);
    reg [3:0] count = 0;
    reg [7:0] command = 0, reply = 0;
    reg answers = 0;
    assign sda = answers ? reply[7] : 1'bz;
    always @(posedge scl or posedge cs_n)
        if (cs_n) {count, command, fb_we} <= 0;
        else begin
            fb_data <= {fb_data[14:0], sda};
            count <= !dc && count == 7 ? 0 : count + 1;
            if (!dc && count == 7) {command, fb_addr} <= {fb_data[6:0], sda, ~17'd0};
            fb_we <= command == 8'h2C && count == 15;
            if (command == 8'h2C && count == 15) fb_addr <= fb_addr + 1;
        end
    always @(negedge scl or posedge cs_n)
        if (cs_n) answers <= 0;
        else {answers, reply} <= {command == 8'hDA, answers ? reply << 1 : 8'h85};
endmodule
