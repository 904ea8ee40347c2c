    // The edge of video_clock on which the display takes the other pins: 1 rising, 0 falling.
    localparam [0:0] LATCH_ON_RISING = 1'b@RISING@;

    // Kept, so that the constraints find these names.
    (* keep *) wire clock, dot_clock;
    bridge_clocks #(.LATCH_ON_RISING(LATCH_ON_RISING)) clocks (
        .oscillator(oscillator),
        .clock(clock),
        .dot_clock(dot_clock),
        .video_clock(video_clock)
    );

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
    wire [5:0] red, green, blue;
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
        .video_hsync_n(video_hsync_n),
        .video_vsync_n(video_vsync_n),
        .video_enable(video_enable),
        .video_red(red),
        .video_green(green),
        .video_blue(blue)
    );

    assign video_red = red[5:@LOWEST_BIT@];
    assign video_green = green[5:@LOWEST_BIT@];
    assign video_blue = blue[5:@LOWEST_BIT@];
    assign @LAMP@;
