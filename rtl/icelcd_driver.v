// Everything on the display's side of a frame: the refresher with its repair, the host's probes,
// and the bus with its backpack and backlight.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_driver #(
    parameter integer CLOCK_MHZ = 12
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        us_tick_i,
    input  wire        ms_tick_i,

    // icelcd_settings describes these.
    input  wire        settings_pending_i,
    output wire        bus_is_free_o,
    input  wire        settings_changed_i,
    input  wire        restart_i,
    input  wire [15:0] mode_i,
    input  wire [6:0]  i2c_address_i,
    input  wire [39:0] strobe_cycles_i,
    input  wire [47:0] wait_cycles_i,
    input  wire [15:0] repair_ms_i,
    input  wire [7:0]  power_on_4ms_i,
    input  wire [23:0] port_jobs_i,
    output wire [3:0]  step_at_o,
    input  wire [15:0] step_i,

    // icelcd_refresher describes these.
    input  wire        due_i,
    input  wire        has_room_i,
    output wire        advance_o,
    input  wire        loaded_i,
    input  wire [5:0]  control_i,
    input  wire [6:0]  cursor_i,
    input  wire [6:0]  shift_i,
    output wire        fetch_o,
    output wire [7:0]  index_o,
    input  wire        stalled_i,
    input  wire [15:0] wanted_i,
    input  wire [7:0]  backlight_i,
    output wire        drawing_o,
    output wire        unsettled_o,
    output wire        busy_stuck_o,
    output wire        frame_shown_o,
    output wire        round_done_o,
    output wire        repaired_byte_o,

    input  wire        probe_i,
    input  wire        probe_rs_i,
    input  wire [7:0]  probe_data_i,
    output wire        probe_busy_o,
    output wire [15:0] probe_statuses_o,
    output wire [19:0] probe_cycles_o,

    output wire        backpack_searching_o,
    output wire        backpack_missing_o,
    output wire [6:0]  backpack_address_o,
    output wire        switching_light_o,  // a backpack's light is not yet as it should be

    // icelcd_engine describes these.
    output wire        lcd_e_o,
    output wire        lcd_e2_o,
    output wire        lcd_rs_o,
    output wire        lcd_rw_o,
    output wire        lcd_outward_o,
    output wire        lcd_drive_o,
    output wire [7:0]  lcd_data_o,
    input  wire [7:0]  lcd_data_i,
    output wire        backlight_o,
    output wire        scl_low_o,
    output wire        sda_low_o,
    input  wire        sda_i
);
    wire eight_bit        = mode_i[`ICELCD_MODE_EIGHT_BIT_BIT];
    wire may_read         = mode_i[`ICELCD_MODE_READ_BIT];
    wire through_backpack = mode_i[`ICELCD_MODE_BACKPACK_BIT];
    wire two_halves       = mode_i[`ICELCD_MODE_TWO_HALVES_BIT];
    wire unused           = &{mode_i[15], mode_i[`ICELCD_MODE_RESTART_BIT], mode_i[7:5]};

    wire        valid, ready, rs, verify, five_bits, lone_strobe, poll, flag_fell, timed_out;
    wire [15:0] data;
    wire [1:0]  wait_kind;
    wire        between_jobs, resyncing, bus_idle, bus_quiet;
    wire        probing, probe_valid, probe_rs, status_read;
    wire [7:0]  probe_data, byte_read;
    wire [19:0] since_sent_cycles;
    wire [12:0] left_cycles;
    wire        backpack_valid, backpack_second_half, backpack_rs, backpack_done, backpack_found;
    wire [3:0]  backpack_nibble;

    assign bus_is_free_o = between_jobs && bus_idle && !probing;

    icelcd_refresher refresher (
        .clk_i(clk_i), .rst_i(rst_i), .ms_tick_i(ms_tick_i),
        .eight_bit_i(eight_bit), .two_halves_i(two_halves),
        .two_line_i(mode_i[`ICELCD_MODE_TWO_LINE_BIT]),
        .long_lines_i(mode_i[`ICELCD_MODE_LONG_LINES_BIT]), .may_read_i(may_read),
        .repair_ms_i(repair_ms_i), .power_on_4ms_i(power_on_4ms_i),
        .has_own_script_i(mode_i[`ICELCD_MODE_OWN_SCRIPT_BIT]),
        .step_at_o(step_at_o), .own_step_i(step_i),
        .stand_back_i(settings_pending_i || settings_changed_i || probing),
        .between_jobs_o(between_jobs), .upset_i(settings_changed_i || probe_valid),
        .plugged_i(backpack_found), .restart_i(restart_i), .resyncing_o(resyncing),
        .due_i(due_i), .has_room_i(has_room_i), .advance_o(advance_o), .loaded_i(loaded_i),
        .control_i(control_i), .cursor_i(cursor_i), .shift_i(shift_i), .fetch_o(fetch_o),
        .index_o(index_o), .stalled_i(stalled_i), .wanted_i(wanted_i),
        .valid_o(valid), .ready_i(ready), .quiet_i(bus_quiet), .rs_o(rs), .data_o(data),
        .verify_o(verify), .five_bits_o(five_bits), .lone_strobe_o(lone_strobe), .poll_o(poll),
        .wait_o(wait_kind), .flag_fell_i(flag_fell), .timed_out_i(timed_out),
        .drawing_o(drawing_o), .unsettled_o(unsettled_o), .busy_stuck_o(busy_stuck_o),
        .frame_shown_o(frame_shown_o), .round_done_o(round_done_o));

    // New settings end a series of probes.
    icelcd_probe probe (
        .clk_i(clk_i), .rst_i(rst_i), .ms_tick_i(ms_tick_i), .commit_i(probe_i), .rs_i(probe_rs_i),
        .data_i(probe_data_i), .cancel_i(settings_pending_i), .holds_bus_o(probing),
        .busy_o(probe_busy_o), .granted_i(between_jobs), .valid_o(probe_valid), .ready_i(ready),
        .rs_o(probe_rs), .data_o(probe_data), .status_read_i(status_read), .byte_read_i(byte_read),
        .since_sent_cycles_i(since_sent_cycles), .statuses_o(probe_statuses_o),
        .busy_cycles_o(probe_cycles_o));

    icelcd_bus #(.CLOCK_MHZ(CLOCK_MHZ)) bus (
        .clk_i(clk_i), .rst_i(rst_i), .through_backpack_i(through_backpack),
        .eight_bit_i(eight_bit), .two_halves_i(two_halves), .may_read_i(may_read),
        .busy_pause_i(mode_i[`ICELCD_MODE_BUSY_PAUSE_BIT]), .strobe_cycles_i(strobe_cycles_i),
        .wait_cycles_i(wait_cycles_i),
        .valid_i(valid || probe_valid), .ready_o(ready), .idle_o(bus_idle), .quiet_o(bus_quiet),
        .rs_i(probe_valid ? probe_rs : rs), .data_i(probe_valid ? {2{probe_data}} : data),
        .verify_i(verify), .five_bits_i(five_bits), .lone_strobe_i(lone_strobe),
        .poll_i(poll || probe_valid), .wait_i(wait_kind),
        .measure_i(probe_busy_o), .since_sent_cycles_o(since_sent_cycles), .byte_read_o(byte_read),
        .status_read_o(status_read), .flag_fell_o(flag_fell), .timed_out_o(timed_out),
        .mismatch_o(repaired_byte_o),
        .backpack_valid_o(backpack_valid), .backpack_second_half_o(backpack_second_half),
        .backpack_rs_o(backpack_rs), .backpack_nibble_o(backpack_nibble),
        .backpack_left_cycles_o(left_cycles), .backpack_done_i(backpack_done),
        .e_o(lcd_e_o), .e2_o(lcd_e2_o), .rs_o(lcd_rs_o), .rw_o(lcd_rw_o), .outward_o(lcd_outward_o),
        .drive_o(lcd_drive_o), .data_o(lcd_data_o), .lines_i(lcd_data_i));

    icelcd_backpack #(.CLOCK_MHZ(CLOCK_MHZ)) backpack (
        .clk_i(clk_i), .rst_i(rst_i), .enable_i(through_backpack && !restart_i),
        .wanted_address_i(i2c_address_i), .fast_i(mode_i[`ICELCD_MODE_FAST_I2C_BIT]),
        .is_mcp23008_i(mode_i[`ICELCD_MODE_MCP23008_BIT]), .two_halves_i(two_halves),
        .port_jobs_i(port_jobs_i),
        .light_level_i((backlight_i != 8'd0) != mode_i[`ICELCD_MODE_LIGHT_LOW_BIT]),
        .set_up_again_i(resyncing), .valid_i(backpack_valid), .second_half_i(backpack_second_half),
        .rs_i(backpack_rs), .nibble_i(backpack_nibble), .left_cycles_i(left_cycles),
        .done_o(backpack_done), .switching_light_o(switching_light_o),
        .searching_o(backpack_searching_o), .missing_o(backpack_missing_o),
        .found_o(backpack_found), .address_o(backpack_address_o),
        .scl_low_o(scl_low_o), .sda_low_o(sda_low_o), .sda_i(sda_i));

    icelcd_backlight light (
        .clk_i(clk_i), .rst_i(rst_i), .us_tick_i(us_tick_i), .level_i(backlight_i),
        .pwm_o(backlight_o));
endmodule
`default_nettype wire
