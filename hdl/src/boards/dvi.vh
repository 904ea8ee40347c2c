    // Kept, so that the constraints find these names.
    (* keep *) wire clock, dot_clock, bit_clock;
    wire [1:0] tmds_blue, tmds_green, tmds_red, tmds_clock;
    bridge_dvi_pads dvi (
        .oscillator(oscillator),
        .clock(clock),
        .dot_clock(dot_clock),
        .bit_clock(bit_clock),
        .lanes({tmds_clock, tmds_red, tmds_green, tmds_blue}),
        .pads(gpdi_dp)
    );

    // The same video in parallel, which goes to no pin.
    wire video_hsync_n, video_vsync_n, video_enable;
    wire [5:0] red, green, blue;
