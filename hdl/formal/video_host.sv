// The bus and the memory may do anything. `LINE_SYNC and `FRAME_SYNC are the registers' fields.
`ASSUME(1)

wire [7:0] f_promised = fetch.fifo.fill + fetch.burst_left.q;

// The FIFO has room for all of a burst that has been asked for.
`PROVE(burst_has_room, fetch.burst_left.q != 0 || fetch.fifo.fill != 0, f_promised <= DEPTH)

// So no word is pushed into a full FIFO.
`PROVE(fifo_never_overflows, fetch.fifo.push, fetch.fifo.fill < DEPTH)

// No word is taken from an empty one.
`PROVE(fifo_never_underflows, fetch.fifo.pop, fetch.fifo.fill != 0)

// The widths that were programmed as the frame began, and how long each pulse has lasted.
reg [11:0] f_line_sync = 0, f_frame_sync = 0, f_pixels = 0, f_lines = 0;
wire f_running = timing.beat_running, f_hsync = pins.line_sync.q, f_vsync = pins.frame_sync.q;
always @(posedge clock) begin
    if (timing.load) {f_line_sync, f_frame_sync} <= {12'd1 + `LINE_SYNC, 12'd1 + `FRAME_SYNC};
    f_pixels <= f_running && f_hsync ? f_pixels + timing.beat_step : 0;
    f_lines <= f_running && f_vsync ? f_lines + timing.line_end : 0;
end
`PAST(f_had_hsync, 1, f_running && f_hsync)
`PAST(f_had_vsync, 1, f_running && f_vsync)
wire [11:0] f_x = timing.line_axis.position.q, f_y = timing.frame_axis.position.q;

// A line is longer than its sync pulse, and the raster stays inside it.
`PROVE(raster_stays_in_the_line, f_running,
    timing.line_axis.sync_end.q == f_line_sync && f_line_sync != 0
    && f_line_sync + 1 < timing.line_axis.total.q && f_x < timing.line_axis.total.q)

// The same holds for a frame.
`PROVE(raster_stays_in_the_frame, f_running,
    timing.frame_axis.sync_end.q == f_frame_sync && f_frame_sync != 0
    && f_frame_sync < timing.frame_axis.total.q && f_y < timing.frame_axis.total.q)

// HSYNC stands one pixel behind the raster.
`PROVE(hsync_follows_the_raster, f_running,
    f_hsync == (f_x != 0 && f_x <= f_line_sync) && (!f_hsync || f_pixels + 1 == f_x)
    && (f_hsync || f_had_hsync || f_pixels == 0))

// So does VSYNC.
`PROVE(vsync_follows_the_raster, f_running,
    f_vsync == (f_x == 0 ? f_y != 0 && f_y <= f_frame_sync : f_y < f_frame_sync)
    && (!f_vsync || f_lines == f_y))

// HSYNC lasts the programmed number of pixel clocks.
`PROVE(hsync_has_its_width, f_had_hsync && !f_hsync, f_pixels == f_line_sync)

// VSYNC lasts the programmed number of lines.
`PROVE(vsync_has_its_width, f_had_vsync && !f_vsync, f_lines == f_frame_sync)

// No pixel is enabled during either pulse.
`PROVE(no_pixel_during_sync, pins.active.q, !f_hsync && !f_vsync)
