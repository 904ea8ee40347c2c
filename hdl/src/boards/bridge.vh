@VIDEO@
    wire write;
    wire [16:0] address;
    wire [17:0] write_colour, read_colour;
    bridge_frame_memory memory (
        .clock(clock),
        .address(address),
        .write(write),
        .write_colour(write_colour),
        .read_colour(read_colour)
    );

    wire overrun, underrun;
    bridge core (
        .clock(clock),
        .reset_n(reset_n),
        .three_wire(~three_wire_n),
        .cs_n(cs_n),
        .dc(dc),
        .sck(sck),
        .mosi(mosi),
        .te(te),
        .overrun(overrun),
        .underrun(underrun),
        .memory_address(address),
        .memory_write(write),
        .memory_write_colour(write_colour),
        .memory_read_colour(read_colour),
        .dot_clock(dot_clock),
@TMDS@        .video_hsync_n(video_hsync_n),
        .video_vsync_n(video_vsync_n),
        .video_enable(video_enable),
        .video_red(red),
        .video_green(green),
        .video_blue(blue)
    );

    assign @LAMP@;
