// Keeps track of the round of repair: when one starts, which stage is next, whether it may still
// give way to frames, and when it must let the cursor rest. Start-up is a round too.
`default_nettype none
`include "refresh/icelcd_jobs.vh"
module icelcd_repair_plan (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ms_tick_i,
    input  wire [15:0] interval_ms_i,     // 0 for no regular rounds
    input  wire [7:0]  power_on_4ms_i,    // 0 for the usual wait
    input  wire        may_read_i,
    input  wire        cursor_shows_i,

    input  wire        upset_i,           // the display's state is in doubt: a round at once
    input  wire        plugged_i,         // and it may only just have been powered
    input  wire        restart_i,         // and it has never been started
    input  wire        timed_out_i,
    input  wire        flag_fell_i,
    input  wire        between_jobs_i,
    input  wire        repairing_i,
    input  wire        stage_done_i,

    output wire        blocked_o,         // start no job now
    output reg  [2:0]  stage_o,           // an ICELCD_STAGE_
    output reg         starts_cold_o,     // with a full start in place of the resync
    output wire        urgent_o,          // goes before frames
    output reg         overdue_o,         // and while they stream, before the cursor too
    output wire        cursor_rests_o,    // leave it in its cell for now
    output wire        unsettled_o,       // the picture cannot be trusted until this round ends
    output reg         polls_o,           // the busy flag is worth reading
    output reg         busy_stuck_o,
    output wire        round_done_o
);
    localparam [9:0] POWER_ON_MS = 10'd50;  // the datasheets ask for over 40
    localparam [7:0] PATIENCE_MS = 8'd100, OVERDUE_MS = 8'd200;

    reg [15:0] age_ms_q;      // of the present or last round, from 1
    reg [9:0]  power_ms_q;
    reg        powering_q;    // a clock behind that count, which upset_q covers
    reg [2:0]  stretch_ms_q;  // four of repair, and a pause of four
    reg        upset_q;       // waits for the end of the job in hand
    reg        forced_q;
    reg        urgent_q;
    reg        interval_over_q;

    wire in_round   = stage_o != `ICELCD_STAGE_NONE;
    wire last_stage = stage_o == `ICELCD_STAGE_REWRITE;
    wire pauses     = stretch_ms_q[2] && !forced_q;

    // In a pause a cursor rests in its cell. With no cursor, repair goes on in spare time, but lets
    // frames go first until it is overdue, so that none waits for a whole round.
    assign cursor_rests_o = pauses && cursor_shows_i;
    assign urgent_o       = urgent_q && (!pauses || cursor_shows_i || overdue_o);
    assign blocked_o      = upset_q || powering_q;
    assign unsettled_o    = upset_q || forced_q;
    assign round_done_o   = stage_done_i && last_stage && !forced_q;

    task count_millisecond;
        begin
            if (in_round && age_ms_q[7:0] == PATIENCE_MS)            urgent_q        <= 1'b1;
            if (in_round && age_ms_q[7:0] == OVERDUE_MS)             overdue_o       <= 1'b1;
            if (age_ms_q == interval_ms_i && interval_ms_i != 16'd0) interval_over_q <= 1'b1;
            if (power_ms_q != 10'd0)                 power_ms_q   <= power_ms_q - 10'd1;
            if (repairing_i || stretch_ms_q != 3'd0) stretch_ms_q <= stretch_ms_q + 3'd1;
            age_ms_q <= age_ms_q + 16'd1;
        end
    endtask

    // What a forced round finds wrong is no news.
    wire reads_back = may_read_i && polls_o && !forced_q;

    task end_stage;
        begin
            if (last_stage) begin
                stage_o   <= `ICELCD_STAGE_NONE;
                urgent_q  <= 1'b0;
                overdue_o <= 1'b0;
                forced_q  <= 1'b0;
            end else if (stage_o == `ICELCD_STAGE_HOME && !reads_back) begin
                stage_o <= `ICELCD_STAGE_REWRITE;
            end else begin
                stage_o <= stage_o + 3'd1;
            end
            starts_cold_o <= 1'b0;
            if (!stretch_ms_q[2]) stretch_ms_q <= 3'd4;
        end
    endtask

    always @(posedge clk_i) begin
        powering_q <= power_ms_q != 10'd0;
        if (ms_tick_i) count_millisecond;
        if (stage_done_i) begin
            end_stage;
        end else if (upset_q ? between_jobs_i : interval_over_q && !in_round) begin
            stage_o         <= `ICELCD_STAGE_RESYNC;
            age_ms_q        <= 16'd1;
            interval_over_q <= 1'b0;
            urgent_q        <= upset_q;
            forced_q        <= upset_q;
            overdue_o       <= 1'b0;
            upset_q         <= 1'b0;
            // Each regular round gives a busy flag that was stuck another chance.
            if (!upset_q) polls_o <= 1'b1;
        end

        if (flag_fell_i || !may_read_i) busy_stuck_o <= 1'b0;
        if (upset_i || timed_out_i || plugged_i || restart_i) upset_q <= 1'b1;
        if (upset_i) polls_o <= 1'b1;
        if (timed_out_i) begin
            polls_o      <= 1'b0;
            busy_stuck_o <= 1'b1;
        end
        if (plugged_i || restart_i)
            power_ms_q <= power_on_4ms_i == 8'd0 ? POWER_ON_MS : {power_on_4ms_i, 2'b00};
        if (restart_i) begin
            starts_cold_o <= 1'b1;
            polls_o       <= 1'b1;
        end
        if (rst_i) begin
            upset_q       <= 1'b1;
            starts_cold_o <= 1'b1;
            polls_o       <= 1'b1;
            busy_stuck_o  <= 1'b0;
            power_ms_q    <= POWER_ON_MS;
            stretch_ms_q  <= 3'd0;
        end
    end
endmodule
`default_nettype wire
