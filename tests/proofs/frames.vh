// The store within the whole engine, under any activity on SPI.
reg f_was_reset;

initial f_was_reset = 1'b0;
always @(posedge clk_i) if (rst_i) f_was_reset <= 1'b1;

wire       f_writes      = write && may_write && f_was_reset;
wire [1:0] f_mask        = write_location[10:9];
wire       f_writes_ring = f_writes && f_mask == 2'b00;
wire       f_writes_idle = f_writes && write_location == IDLE_LOCATION;
wire       f_writes_loop = f_writes && !f_writes_ring && !f_writes_idle;

// Only a commit starts the copy of the host's bytes into the memory.
reg f_may_fetch, f_may_copy;

always @(posedge clk_i) begin
    f_may_fetch <= port_fetch || (commit_i && is_write);
    f_may_copy  <= port_fetch;
end

`ifdef COVERS
always @* begin
    assert (!(port_write && f_was_reset));
    assert (!(f_writes_ring && shown_buffer == 4'd0));
    assert (!(f_writes_loop && shows_loop && looping_o));
    assert (!f_writes_idle);
    assert (!(f_writes_ring && is_write));
    assert (!(f_writes_idle && has_tracks));
end
`else
always @* begin
    if (port_fetch && f_was_reset) assert (f_may_fetch);
    if (port_write && f_was_reset) assert (f_may_copy);

    // No write meets the frame on show or one that waits, so a refused packet changes no frame.
    if (f_writes_ring)
        assert (free_buffer != shown_buffer && newest_buffer - free_buffer >= waiting_o);
    // Nor any frame of the loop that plays.
    if (f_writes_loop) assert ((f_mask & loop_location[10:9]) == 2'b00);
    if (f_writes_loop && looping_o) assert ((f_mask & sought_location[10:9]) == 2'b00);
    if (f_writes_idle)
        assert (!reads_idle && !(shows_loop && loop_location[8:0] == `ICELCD_IDLE_SLOT));
    // Nor the data of tracks, which tracks.vh shows to leave the memory alone meanwhile.
    if (f_writes_loop) assert (!has_tracks);
end
`endif
