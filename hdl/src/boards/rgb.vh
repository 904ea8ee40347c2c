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

    wire [5:0] red, green, blue;
    assign video_red = red[5:@LOWEST_BIT@];
    assign video_green = green[5:@LOWEST_BIT@];
    assign video_blue = blue[5:@LOWEST_BIT@];
