    // Kept, so that the constraints find this name.
    (* keep *) wire clock;
    assign clock = oscillator;

    // For pixels of your own, set use_stream and connect the five pixel ports.
    driver core (
        .clock(clock),
        .reset_n(button_n),
        .use_stream(1'b0),
        .pixel_valid(1'b0),
        .pixel_colour(16'd0),
        .pixel_ready(),
        .pixel_x(),
        .pixel_y(),
@PANEL@
    );
