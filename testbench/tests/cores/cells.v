// Prints the period of a clock from each family's PLL, and words from each family's memory.
`timescale 1ns / 1ps
module period #(parameter NAME = "") (input clock);
    integer edges = 0;
    real start;
    always @(posedge clock) begin
        edges <= edges + 1;
        if (edges == 2) start <= $realtime;
        if (edges == 12) $display("%0s %0.1f ns", NAME, ($realtime - start) / 10);
    end
endmodule

module cells (input clk, output sck, mosi, dc, cs_n);
    wire ice, ecp, gowin, xilinx, cyclone, own, fifth, half, doubled, wizard, feedback, pad;
    wire [4:0] intel;
    SB_PLL40_CORE #(.DIVF(7'd31), .DIVQ(3'd4), .FILTER_RANGE(3'd1)) a (
        .REFERENCECLK(clk), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(ice));
    EHXPLLL #(.CLKI_DIV(1), .CLKFB_DIV(2), .CLKOP_DIV(12), .CLKOS_DIV(30), .DPHASE_SOURCE("DISABLED")) b (
        .CLKI(clk), .CLKOP(feedback), .CLKFB(feedback), .CLKOS(ecp), .STDBY(1'b0));
    rPLL c (.CLKIN(clk), .CLKOUT(gowin), .RESET(1'b0), .ODSEL(6'd0));
    defparam c.FCLKIN = "20", c.IDIV_SEL = 1, c.FBDIV_SEL = 4, c.DEVICE = "GW1NR-9C";
    MMCME2_BASE #(.CLKFBOUT_MULT_F(31.25), .CLKOUT1_DIVIDE(25)) d (.CLKIN1(clk), .RST(1'b0), .CLKOUT1(xilinx));
    altpll #(.width_clock(5), .clk1_multiply_by(1), .clk1_divide_by(4), .clk1_phase_shift("-300")) e (
        .inclk({1'b0, clk}), .clk(intel), .clkena(6'h3F));
    altera_pll #(.reference_clock_frequency("20.0 MHz"), .output_clock_frequency0("12.500000 MHz")) f (
        .refclk(clk), .rst(1'b0), .outclk(cyclone));
    SB_HFOSC #(.CLKHF_DIV("0b10")) g (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(own));
    CLKDIV #(.DIV_MODE("5")) h (.HCLKIN(clk), .RESETN(1'b1), .CLKOUT(fifth));
    CLKDIVF i (.CLKI(clk), .RST(1'b0), .CDIVX(half));
    ODDRX1F j (.SCLK(clk), .RST(1'b0), .D0(1'b1), .D1(1'b0), .Q(doubled));
    SB_IO #(.PIN_TYPE(6'b010000)) k (.PACKAGE_PIN(pad), .OUTPUT_CLK(half), .D_OUT_0(1'b0), .D_OUT_1(1'b1));
    clk_wiz_0 l (.clk_in1(clk), .clk_out1(wizard));
    period #("ice40") pa (ice);
    period #("ecp5") pb (ecp);
    period #("gowin") pc (gowin);
    period #("xilinx") pd (xilinx);
    period #("altpll") pe (intel[1]);
    period #("altera_pll") pf (cyclone);
    period #("hfosc") pg (own);
    period #("clkdiv") ph (fifth);
    period #("clkdivf") pi (half);
    period #("oddr") pj (doubled);
    period #("sb_io") pk (pad);
    period #("wizard") pl (wizard);

    // Each memory is written in the first clocks, or has its contents from the start.
    reg [3:0] age = 0;
    wire writes = age == 1;
    wire [31:0] rom, simple;
    wire [15:0] spram, ebr;
    wire [7:0] mif, xpm;
    wire [3:0] lattice;
    pROM #(.BIT_WIDTH(8), .INIT_RAM_01(256'h00A500)) m (
        .DO(rom), .CLK(clk), .CE(1'b1), .OCE(1'b1), .RESET(1'b0), .AD({11'd33, 3'd0}));
    SDPB #(.BIT_WIDTH_0(16), .BIT_WIDTH_1(8)) n (
        .DO(simple), .DI(32'h1234), .ADA({10'd2, 4'b0011}), .ADB({11'd5, 3'd0}), .CLKA(clk), .CLKB(clk),
        .CEA(writes), .CEB(1'b1), .OCE(1'b1), .RESETA(1'b0), .RESETB(1'b0), .BLKSELA(3'd0), .BLKSELB(3'd0));
    SB_SPRAM256KA o (.ADDRESS(14'd9), .DATAIN(age == 0 ? 16'h1111 : 16'hABCD), .MASKWREN(age == 0 ? 4'hF : 4'h6),
        .WREN(age < 2), .CHIPSELECT(1'b1), .CLOCK(clk), .STANDBY(1'b0), .SLEEP(1'b0), .POWEROFF(1'b1), .DATAOUT(spram));
    SB_RAM40_4K #(.INIT_1(256'hBEEF0000)) p (.RDATA(ebr), .RCLK(clk), .RE(1'b1), .RADDR(11'd17), .WE(1'b0));
    altsyncram #(.operation_mode("ROM"), .width_a(8), .widthad_a(2), .init_file("C:\\work\\words.mif"),
        .lpm_type("altsyncram")) q (.clock0(clk), .address_a(2'd2), .q_a(mif), .aclr0(1'b0));
    xpm_memory_sprom #(.MEMORY_SIZE(32), .ADDR_WIDTH_A(2), .READ_DATA_WIDTH_A(8), .MEMORY_INIT_FILE("words.coe")) r (
        .clka(clk), .ena(1'b1), .addra(2'd1), .douta(xpm));
    DP16KD #(.INITVAL_00(320'h00009_00000)) s (.CLKA(clk), .CEA(1'b1), .WEA(1'b0), .RSTA(1'b0),
        .CSA0(1'b0), .CSA1(1'b0), .CSA2(1'b0), .ADA4(1'b1), .ADA5(1'b0), .ADA6(1'b0), .ADA7(1'b0), .ADA8(1'b0),
        .ADA9(1'b0), .ADA10(1'b0), .ADA11(1'b0), .ADA12(1'b0), .ADA13(1'b0),
        .DOA0(lattice[0]), .DOA1(lattice[1]), .DOA2(lattice[2]), .DOA3(lattice[3]));
    always @(posedge clk) begin
        if (age < 9) age <= age + 1;
        if (age == 8) $display("blocks %h %h %h %h %h\nfiles %h %h", rom[7:0], simple[7:0], spram, ebr, lattice, mif, xpm);
    end
    sender spi (clk, 9'h011, , sck, mosi, dc, cs_n);
endmodule
