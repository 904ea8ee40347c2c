    rPLL #(
        .DEVICE("GW1NR-9C"),
        .FCLKIN("@MHZ@"),
        .IDIV_SEL(@IDIV@),
        .FBDIV_SEL(@FBDIV@),
        .ODIV_SEL(@ODIV@)
    ) pll (
        .CLKIN(oscillator),
        .CLKOUT(clock),
        .LOCK(locked),
        .CLKFB(1'b0),
        .RESET(1'b0),
        .RESET_P(1'b0),
        .FBDSEL(6'd0),
        .IDSEL(6'd0),
        .ODSEL(6'd0),
        .PSDA(4'd0),
        .DUTYDA(4'd0),
        .FDLY(4'd0)
    );
