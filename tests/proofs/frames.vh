// The store within the whole engine, under any activity on SPI.
reg f_was_reset = 1'b0;

always @(posedge clk_i) if (rst_i) f_was_reset <= 1'b1;

wire       f_writes      = writes && f_was_reset;
wire [1:0] f_lanes       = write_place[10:9];
wire       f_writes_ring = f_writes && f_lanes == 2'b00;
wire       f_writes_idle = f_writes && write_place == IDLE_PLACE;
wire       f_writes_loop = f_writes && !f_writes_ring && !f_writes_idle;

`ifdef COVERS
always @* begin
    assert (!(f_writes_ring && shown_slot == 4'd0));
    assert (!(f_writes_loop && shows_loop_o && looping_o));
    assert (!f_writes_idle);
end
`else
always @* begin
    // Nor a frame that waits, so a packet that is refused leaves every frame as it was.
    if (f_writes_ring) assert (write_slot != shown_slot && newest_slot - write_slot >= waiting_o);
    // Nor any frame of the loop that plays.
    if (f_writes_loop) assert ((f_lanes & loop_place[10:9]) == 2'b00);
    if (f_writes_loop && looping_o) assert ((f_lanes & sought_place[10:9]) == 2'b00);
    if (f_writes_idle)
        assert (!shows_idle_q && !(shows_loop_o && loop_place[8:0] == `ICELCD_IDLE_SLOT));
end
`endif
