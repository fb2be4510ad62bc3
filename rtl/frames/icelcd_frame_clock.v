// Times the hold of the frame on show. A frame that follows another is timed from when that one was
// due, not from when it started, so delays on the bus do not add up.
`default_nettype none
module icelcd_frame_clock (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        us_tick_i,
    input  wire        has_next_i,  // a frame waits, or is coming up
    input  wire        loaded_i,    // one has come up, with hold_us_i and follows_i
    input  wire [30:0] hold_us_i,
    input  wire        follows_i,
    input  wire [7:0]  room_ms_i,
    output wire        over_o,
    output reg         has_room_o,  // the hold does not end within room_ms_i
    output reg         late_o       // for one clock
);
    localparam [7:0] LATE_AFTER_US = 8'd200;

    reg ran_dry_q;  // the host was late, so the schedule starts afresh
    reg adding_q;

    // Counts down through zero, and stops 131 ms behind: more than that is never made up.
    wire [31:0] left_us;
    wire        far_behind = left_us[31] && !left_us[17];
    wire [1:0]  unused_comparisons;

    // The ticks and the holds share one adder.
    icelcd_timer #(.BITS(32), .SHOWN_BITS(22)) left (
        .clk_i(clk_i),
        .load_i(rst_i || (loaded_i && (!follows_i || ran_dry_q))), .value_i(-32'd1),
        .step_i(us_tick_i ? !far_behind : adding_q),
        .addend_i(us_tick_i ? -32'd1 : {1'b0, hold_us_i}),
        .marks_i(32'd0), .at_o(unused_comparisons[0]), .below_o(unused_comparisons[1]),
        .read_i(loaded_i), .count_o(left_us));

    assign over_o = left_us[31] && !adding_q;

    always @(posedge clk_i) begin
        late_o <= 1'b0;
        if (us_tick_i) begin
            has_room_o <= left_us[31:18] != 14'd0 || left_us[17:10] >= room_ms_i;
            if (over_o && !has_next_i) ran_dry_q <= 1'b1;
        end else begin
            adding_q <= 1'b0;
        end
        if (loaded_i) begin
            late_o    <= follows_i && over_o &&
                         (~left_us[17:8] != 10'd0 || ~left_us[7:0] > LATE_AFTER_US);
            adding_q  <= 1'b1;
            ran_dry_q <= 1'b0;
        end
        if (rst_i) adding_q <= 1'b0;
    end
endmodule
`default_nettype wire
