    // Kept, so that the constraints find this name.
    (* keep *) wire clock;
@CLOCK@

    // For pixels of your own, set use_stream and connect the ports that are tied or open here.
    driver core (
        .clock(clock),
        .reset_n(@RESET@),
        .use_stream(1'b0),
@PORTS@
    );
