// Chooses the next job: a frame that is due, or a stage of repair. Every job is a scan and then the
// modes, after loading the frame or running a script. Repair uses spare time, and starts a script,
// which cannot be interrupted, only where it fits, until it turns urgent.
`default_nettype none
`include "refresh/icelcd_jobs.vh"
module icelcd_dispatcher (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       stand_back_i,     // start no job
    output wire       between_jobs_o,

    input  wire       due_i,
    input  wire       has_room_i,       // for a script, before the next frame
    output reg        advance_o,
    input  wire       loaded_i,
    output reg        drawing_o,        // a frame has come up, and its last write has not gone out
    output reg        drawn_o,          // for one clock

    input  wire       blocked_i,
    input  wire [2:0] stage_i,
    input  wire       starts_cold_i,
    input  wire       urgent_i,
    input  wire       overdue_i,
    input  wire       cursor_rests_i,
    output reg        repairing_o,
    output reg        stage_done_o,

    input  wire       bus_ready_i,
    input  wire       bus_quiet_i,

    output reg  [2:0] start_script_o,
    input  wire       script_busy_i,
    output reg        start_scan_o,
    output reg  [1:0] scan_job_o,
    output reg        may_mend_o,
    input  wire       scan_busy_i,
    input  wire       passed_none_i,
    output reg        start_modes_o,
    input  wire       modes_busy_i
);
    localparam [2:0] CHOOSE = 3'd0, LOAD = 3'd1, SCRIPT = 3'd2, SCAN = 3'd3, MODES = 3'd4,
                     SETTLE = 3'd5;

    reg [2:0] state_q;

    wire for_frame     = scan_job_o == `ICELCD_SCAN_DRAW;
    wire in_spare_time = (urgent_i || !due_i) && !cursor_rests_i;
    wire may_block     = in_spare_time && (urgent_i || has_room_i);

    assign between_jobs_o = state_q == CHOOSE;

    task start_script(input [2:0] part);
        {state_q, start_script_o, scan_job_o, repairing_o} <=
            {SCRIPT, part, `ICELCD_SCAN_MARK, 1'b1};
    endtask

    task start_mending(input [1:0] job);
        {state_q, start_scan_o, scan_job_o, repairing_o} <= {SCAN, 1'b1, job, 1'b1};
    endtask

    task choose;
        if (stage_i == `ICELCD_STAGE_RESYNC && may_block) begin
            if (bus_quiet_i) start_script(starts_cold_i ? `ICELCD_PART_START : `ICELCD_PART_RESYNC);
        end else if (stage_i == `ICELCD_STAGE_HOME && may_block) begin
            start_script(`ICELCD_PART_HOME);
        end else if (stage_i == `ICELCD_STAGE_VERIFY && in_spare_time) begin
            start_mending(`ICELCD_SCAN_VERIFY);
        end else if (due_i) begin
            // Urgent repair rides along with a frame, since a stream rewrites most bytes anyway.
            {state_q, advance_o, drawing_o, scan_job_o} <= {LOAD, 2'b11, `ICELCD_SCAN_DRAW};
            repairing_o <= stage_i == `ICELCD_STAGE_REWRITE && urgent_i;
        end else if (stage_i == `ICELCD_STAGE_REWRITE && in_spare_time) begin
            start_mending(`ICELCD_SCAN_REWRITE);
        end
    endtask

    always @(posedge clk_i) begin
        {advance_o, drawn_o, stage_done_o, start_script_o, start_scan_o, start_modes_o} <= 8'd0;
        case (state_q)
            CHOOSE: begin
                if (bus_ready_i) drawing_o <= 1'b0;
                if (!stand_back_i && !blocked_i) choose;
            end
            LOAD:   if (loaded_i) {state_q, start_scan_o} <= {SCAN, 1'b1};
            SCRIPT: if (start_script_o == 3'd0 && !script_busy_i)
                {state_q, start_scan_o} <= {SCAN, 1'b1};
            SCAN: begin
                if (bus_ready_i && !for_frame) drawing_o <= 1'b0;
                may_mend_o <= repairing_o && !blocked_i &&
                              (in_spare_time || (for_frame && overdue_i));
                if (!start_scan_o && !scan_busy_i) {state_q, start_modes_o} <= {MODES, 1'b1};
            end
            MODES: if (!start_modes_o && !modes_busy_i) begin
                {state_q, drawn_o, repairing_o} <= {SETTLE, for_frame, 1'b0};
                stage_done_o <= repairing_o && passed_none_i;
            end
            default: state_q <= CHOOSE;  // one clock for the plan to take the news
        endcase
        if (rst_i) begin
            {state_q, drawing_o, repairing_o} <= {SETTLE, 2'b00};
            {advance_o, drawn_o, stage_done_o, start_script_o, start_scan_o, start_modes_o} <= 8'd0;
        end
    end
endmodule
`default_nettype wire
