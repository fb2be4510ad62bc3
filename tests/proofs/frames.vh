// The store within the whole engine, under any activity on SPI.
reg f_was_reset;

initial f_was_reset = 1'b0;
always @(posedge clk_i) if (rst_i) f_was_reset <= 1'b1;

wire       f_writes      = writes && f_was_reset;
wire [1:0] f_mask        = write_location[10:9];
wire       f_writes_ring = f_writes && f_mask == 2'b00;
wire       f_writes_idle = f_writes && write_location == IDLE_LOCATION;
wire       f_writes_loop = f_writes && !f_writes_ring && !f_writes_idle;

`ifdef COVERS
always @* begin
    assert (!(f_writes_ring && shown_buffer == 4'd0));
    assert (!(f_writes_loop && shows_loop && looping_o));
    assert (!f_writes_idle);
end
`else
always @* begin
    // Nor a frame that waits, so a packet that is refused leaves every frame as it was.
    if (f_writes_ring)
        assert (free_buffer != shown_buffer && newest_buffer - free_buffer >= waiting_o);
    // Nor any frame of the loop that plays.
    if (f_writes_loop) assert ((f_mask & loop_location[10:9]) == 2'b00);
    if (f_writes_loop && looping_o) assert ((f_mask & sought_location[10:9]) == 2'b00);
    if (f_writes_idle)
        assert (!shows_idle && !(shows_loop && loop_location[8:0] == `ICELCD_IDLE_SLOT));
end
`endif
