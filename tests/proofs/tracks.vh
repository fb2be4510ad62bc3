// The tracks alone, under any contents of the memory and any stalls.
`include "icelcd_protocol.vh"

reg f_has_been_reset, f_in_reset;

initial f_has_been_reset = 1'b0;
always @(posedge clk_i) begin
    if (rst_i) f_has_been_reset <= 1'b1;
    f_in_reset <= rst_i;
end

`ifdef COVERS
always @* if (f_has_been_reset) begin
    assert (!(write_o && !f_in_reset));
    assert (!(access_o && address_o[16]));
end
`else
always @* if (f_has_been_reset) begin
    // They write only the engine's own range, and nothing at all while no frame has tracks.
    if (write_o) assert (address_o >= `ICELCD_MEMORY_ENGINE &&
                         address_o < `ICELCD_MEMORY_ENGINE + `ICELCD_MEMORY_ENGINE_BYTES);
    if (f_in_reset) assert (!access_o && !fetch_o && !due_o && has_room_o);
end
`endif
