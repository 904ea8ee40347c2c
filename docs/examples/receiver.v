// The panel's side of an ST7789's 4-wire SPI, as a screen mirror would have it: the pins are sampled
// with the FPGA's own clock, and pixels leave through a write port. It passes `panelbench conform`.

module receiver (
    input wire clk,  // 25 MHz; at least four times SCK
    input wire reset_n,
    input wire sck,
    input wire mosi,
    input wire cs_n,
    input wire dc,
    output reg word_valid,
    output reg word_is_data,
    output reg [7:0] word,
    output reg write_enable,
    output reg [8:0] write_x,
    output reg [8:0] write_y,
    output reg [17:0] write_colour
);
    localparam [8:0] LAST_X = 239, LAST_Y = 319;
    localparam [7:0] NOP = 8'h00, SWRESET = 8'h01, CASET = 8'h2A, RASET = 8'h2B, RAMWR = 8'h2C,
                     MADCTL = 8'h36, COLMOD = 8'h3A, RAMWRC = 8'h3C;

    // Two registers bring the pins into the clock's domain, and a third finds SCK's edge.
    reg [3:0] early, pins;
    reg sck_before;
    wire sck_now = pins[3], mosi_now = pins[2], selected = !pins[1], dc_now = pins[0];
    wire takes_bit = sck_now && !sck_before;
    reg [2:0] bits;

    always @(posedge clk) begin
        {early, pins, sck_before} <= {sck, mosi, cs_n, dc, early, sck_now};
        word_valid <= 0;
        if (!reset_n || !selected) bits <= 0;
        else if (takes_bit) begin
            word <= {word[6:0], mosi_now};
            word_is_data <= dc_now;
            word_valid <= bits == 7;
            bits <= bits + 1;
        end
    end

    reg [7:0] command, held, held_before;
    reg [2:0] parameters, format;
    reg [1:0] part;  // bytes so far of a pixel, or of two 12-bit ones
    reg mirror_y, mirror_x, exchange;
    reg [8:0] column_start, column_end, row_start, row_end, column, row;

    reg is_whole, ends_group;
    reg [17:0] colour;
    always @* begin
        case (format)
            3'd3: begin
                {is_whole, ends_group} = {part != 0, part == 2};
                if (part == 1) colour = {held[7:4], 2'b0, held[3:0], 2'b0, word[7:4], 2'b0};
                else colour = {held[3:0], 2'b0, word[7:4], 2'b0, word[3:0], 2'b0};
            end
            3'd5: begin
                {is_whole, ends_group} = {2{part == 1}};
                colour = {held[7:3], 1'b0, held[2:0], word, 1'b0};
            end
            default: begin
                {is_whole, ends_group} = {2{part == 2}};
                colour = {held_before[7:2], held[7:2], word[7:2]};
            end
        endcase
    end

    wire [8:0] address = {held[0], word};
    wire [8:0] along = exchange ? row : column, across = exchange ? column : row;
    wire is_command = word_valid && !word_is_data, is_data = word_valid && word_is_data;
    wire is_soft_reset = is_command && word == SWRESET;
    wire is_writing = command == RAMWR || command == RAMWRC;

    always @(posedge clk) begin
        write_enable <= 0;
        if (is_command) begin
            command <= word;
            parameters <= 0;
            part <= 0;
            if (word == RAMWR) {column, row} <= {column_start, row_start};
        end
        if (is_data) begin
            {held_before, held} <= {held, word};
            if (parameters != 7) parameters <= parameters + 1;
            if (command == CASET && parameters == 1) column_start <= address;
            if (command == CASET && parameters == 3) column_end <= address;
            if (command == RASET && parameters == 1) row_start <= address;
            if (command == RASET && parameters == 3) row_end <= address;
            if (command == MADCTL && parameters == 0) {mirror_y, mirror_x, exchange} <= word[7:5];
            if (command == COLMOD && parameters == 0) format <= word[2:0];
            if (is_writing) part <= ends_group ? 2'd0 : part + 2'd1;
        end
        if (is_data && is_writing && is_whole) begin
            write_enable <= along <= LAST_X && across <= LAST_Y;
            write_x <= mirror_x ? LAST_X - along : along;
            write_y <= mirror_y ? LAST_Y - across : across;
            write_colour <= colour;
            column <= column == column_end ? column_start : column + 9'd1;
            if (column == column_end) row <= row == row_end ? row_start : row + 9'd1;
        end
        // SWRESET keeps MADCTL and COLMOD, and opens the window as far as MV lets it.
        if (!reset_n || is_soft_reset) begin
            {command, column_start, row_start, column, row} <= {NOP, 36'd0};
            {column_end, row_end} <= reset_n && exchange ? {LAST_Y, LAST_X} : {LAST_X, LAST_Y};
        end
        if (!reset_n) {mirror_y, mirror_x, exchange, format} <= {3'b000, 3'd6};
    end
endmodule
