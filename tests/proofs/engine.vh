// The whole engine, under any activity on SPI and any contents of its RAMs.
`include "reset.vh"

`ifdef ICELCD_PROVE_COMMITS
// Nothing takes effect but through a commit, which requests.vh shows to need a right CRC.
reg [15:0] f_last_mode;
reg [3:0]  f_last_waiting;
reg [3:0]  f_last_news;
reg [63:0] f_last_rules;
reg        f_last_commit, f_last_looping;

wire [3:0] f_news = {settings_pending, probe_busy, looping, has_settings};
wire       f_took_effect = frames_waiting > f_last_waiting || (f_news & ~f_last_news) != 4'd0 ||
                           looping != f_last_looping || rules != f_last_rules;
wire       f_brings_settings = opcode == `ICELCD_OP_SETTINGS || opcode == `ICELCD_OP_ALL_SETTINGS;

always @(posedge clk_i) begin
    f_last_mode    <= mode;
    f_last_waiting <= frames_waiting;
    f_last_news    <= f_news;
    f_last_rules   <= rules;
    f_last_commit  <= commit;
    f_last_looping <= looping;
end

`ifdef COVERS
always @* if (f_running) begin
    assert (!f_took_effect);
    assert (mode == f_last_mode);
    assert (rules == f_last_rules);
end
`else
always @* if (f_running) begin
    if (f_took_effect)       assert (f_last_commit);
    if (mode != f_last_mode) assert (f_last_news[3]);
    // Settings that wait for the bus cannot be overwritten by a later request.
    if (settings_pending && payload_valid && f_brings_settings) assert (settings_not_now);
end
`endif
`endif

`ifdef ICELCD_PROVE_WRITE_ONLY
// A saved screen may say anything, for as long as it likes.
reg  f_host_has_spoken;
reg  f_was_busy;
reg  [1:0] f_last_lines_mode;
wire f_may_read = mode[`ICELCD_MODE_READ_BIT];

always @(posedge clk_i) begin
    f_host_has_spoken <= !rst_i && (f_host_has_spoken || (commit && !replaying_i));
    f_was_busy        <= lcd_e_o || lcd_e2_o || lcd_rw_o;
    f_last_lines_mode <= mode[1:0];
end

`ifdef COVERS
always @* if (f_running) begin
    assert (!(lcd_e_o && !f_may_read));
    assert (!(commit && replaying_i && opcode == `ICELCD_OP_FRAME && !f_host_has_spoken));
    assert (!lcd_rw_o);
end
`else
always @* if (f_running) begin
    if (!f_may_read)                    assert (!lcd_rw_o);
    if (!f_host_has_spoken)             assert (!f_may_read && !has_settings);
    if (mode[1:0] != f_last_lines_mode) assert (!f_was_busy);
end
`endif
`endif
