// Turns frames and repair into operations for icelcd_bus, whose ports describe them.
`default_nettype none
`include "icelcd_protocol.vh"
`include "refresh/icelcd_jobs.vh"
module icelcd_refresher #(
    parameter [0:0] HAS_SHIFT = 1'b1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ms_tick_i,

    input  wire        eight_bit_i,
    input  wire        two_line_i,
    input  wire        two_halves_i,
    input  wire        long_lines_i,
    input  wire        may_read_i,
    input  wire [15:0] repair_ms_i,
    input  wire [7:0]  power_on_4ms_i,
    input  wire        has_own_script_i,
    output wire [3:0]  step_at_o,
    input  wire [15:0] own_step_i,

    input  wire        stand_back_i,    // finish the job in hand, and start no other
    output wire        between_jobs_o,
    input  wire        upset_i,         // icelcd_repair_plan describes these three
    input  wire        plugged_i,
    input  wire        restart_i,
    output wire        resyncing_o,     // for one clock, as that begins

    input  wire        due_i,           // a frame should come up now
    input  wire        has_room_i,      // none will for some milliseconds
    output wire        advance_o,       // bring it up, and say loaded_i
    input  wire        loaded_i,
    input  wire [5:0]  control_i,
    input  wire [6:0]  cursor_i,
    input  wire [6:0]  shift_i,
    output wire        fetch_o,
    output wire [7:0]  index_o,
    input  wire        stalled_i,
    input  wire [15:0] wanted_i,

    output wire        valid_o,
    input  wire        ready_i,
    input  wire        quiet_i,
    output wire        rs_o,
    output wire [15:0] data_o,
    output wire        verify_o,
    output wire        five_bits_o,
    output wire        lone_strobe_o,
    output wire        poll_o,
    output wire [1:0]  wait_o,
    input  wire        flag_fell_i,
    input  wire        timed_out_i,

    output wire        drawing_o,       // the frame that came up is not yet on the display
    output wire        unsettled_o,     // nothing on the display can be trusted yet
    output wire        busy_stuck_o,
    output wire        frame_shown_o,   // these two are high for one clock
    output wire        round_done_o
);
    wire       cursor_shows = (control_i & 6'b011011) != 6'd0;
    wire       blocked, starts_cold, urgent, overdue, cursor_rests, repairing, stage_done;
    wire [2:0] stage;

    icelcd_repair_plan plan (
        .clk_i(clk_i), .rst_i(rst_i), .ms_tick_i(ms_tick_i), .interval_ms_i(repair_ms_i),
        .power_on_4ms_i(power_on_4ms_i), .may_read_i(may_read_i), .cursor_shows_i(cursor_shows),
        .upset_i(upset_i), .plugged_i(plugged_i), .restart_i(restart_i),
        .timed_out_i(timed_out_i), .flag_fell_i(flag_fell_i), .between_jobs_i(between_jobs_o),
        .repairing_i(repairing), .stage_done_i(stage_done), .blocked_o(blocked), .stage_o(stage),
        .starts_cold_o(starts_cold), .urgent_o(urgent), .overdue_o(overdue),
        .cursor_rests_o(cursor_rests), .unsettled_o(unsettled_o), .polls_o(poll_o),
        .busy_stuck_o(busy_stuck_o), .round_done_o(round_done_o));

    wire [2:0] start_script;
    wire [1:0] scan_job;
    wire       script_busy, start_scan, may_mend, scan_busy, passed_none, start_modes, modes_busy;

    icelcd_dispatcher jobs (
        .clk_i(clk_i), .rst_i(rst_i), .stand_back_i(stand_back_i), .between_jobs_o(between_jobs_o),
        .due_i(due_i), .has_room_i(has_room_i), .advance_o(advance_o), .loaded_i(loaded_i),
        .drawing_o(drawing_o), .drawn_o(frame_shown_o),
        .blocked_i(blocked), .stage_i(stage), .starts_cold_i(starts_cold), .urgent_i(urgent),
        .overdue_i(overdue), .cursor_rests_i(cursor_rests), .repairing_o(repairing),
        .stage_done_o(stage_done), .bus_ready_i(ready_i), .bus_quiet_i(quiet_i),
        .start_script_o(start_script), .script_busy_i(script_busy),
        .start_scan_o(start_scan), .scan_job_o(scan_job), .may_mend_o(may_mend),
        .scan_busy_i(scan_busy), .passed_none_i(passed_none),
        .start_modes_o(start_modes), .modes_busy_i(modes_busy));

    wire       script_valid, script_lone;
    wire [1:0] script_wait;
    wire [7:0] script_data;

    icelcd_script script (
        .clk_i(clk_i), .rst_i(rst_i), .eight_bit_i(eight_bit_i), .two_line_i(two_line_i),
        .has_own_script_i(has_own_script_i), .step_at_o(step_at_o), .own_step_i(own_step_i),
        .start_i(start_script), .busy_o(script_busy), .valid_o(script_valid), .ready_i(ready_i),
        .lone_strobe_o(script_lone), .wait_o(script_wait), .data_o(script_data));

    wire        scan_valid, modes_valid;
    wire [15:0] scan_data, modes_data;

    icelcd_scanner cells (
        .clk_i(clk_i), .rst_i(rst_i), .two_line_i(two_line_i), .two_halves_i(two_halves_i),
        .long_lines_i(long_lines_i), .start_i(start_scan), .job_i(scan_job), .may_mend_i(may_mend),
        .busy_o(scan_busy), .passed_none_o(passed_none), .forget_address_i(script_valid),
        .fetch_o(fetch_o), .index_o(index_o), .stalled_i(stalled_i), .wanted_i(wanted_i),
        .cursor_shows_i(cursor_shows), .cursor_i(cursor_i), .valid_o(scan_valid), .ready_i(ready_i),
        .rs_o(rs_o), .verify_o(verify_o), .in_cgram_o(five_bits_o), .data_o(scan_data));

    icelcd_modes #(.HAS_SHIFT(HAS_SHIFT)) modes (
        .clk_i(clk_i), .rst_i(rst_i), .two_line_i(two_line_i), .shift_i(shift_i),
        .control_i(control_i), .homed_i(start_script == `ICELCD_PART_HOME), .start_i(start_modes),
        .busy_o(modes_busy), .valid_o(modes_valid), .ready_i(ready_i), .data_o(modes_data));

    assign resyncing_o   = start_script == `ICELCD_PART_RESYNC;
    assign valid_o       = scan_valid || script_valid || modes_valid;
    assign data_o        = scan_valid ? scan_data : script_valid ? {2{script_data}} : modes_data;
    assign lone_strobe_o = script_valid && script_lone;
    assign wait_o        = script_valid ? script_wait :
                           rs_o         ? `ICELCD_WAIT_DATA : `ICELCD_WAIT_COMMAND;
endmodule
`default_nettype wire
