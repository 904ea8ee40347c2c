    // CLKOP only closes the PLL's loop, at the oscillator's own frequency.
    wire feedback;
    (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .FEEDBK_PATH("CLKOP"),
        .CLKI_DIV(1),
        .CLKFB_DIV(1),
@DIVIDERS@
    ) pll (
        .CLKI(oscillator),
        .CLKFB(feedback),
@OUTPUTS@
        .RST(1'b0),
        .STDBY(1'b0)
    );
