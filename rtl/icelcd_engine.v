// The portable engine. A host's requests come in over the link. The settings and the frames keep
// what they bring, and the driver makes the display show the frame that is due.
//
//     SPI <-> link -+-> settings -+
//                   +-> frames ---+-> driver -> LCD
//                   +<- keys
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_engine #(
    parameter integer CLOCK_MHZ    = 12,    // 12 to 48
    parameter [0:0]   HAS_SECOND_E = 1'b1,  // for a 40x4
    parameter [0:0]   HAS_LOOPS    = 1'b1,  // and tracks and idling; takes 128 KB of RAM
    parameter [0:0]   HAS_KEYS     = 1'b1
) (
    input  wire       clk_i,
    input  wire       rst_i,          // synchronous; hold it for 256 clocks after configuration

    input  wire       spi_sck_i,
    input  wire       spi_mosi_i,
    input  wire       spi_cs_ni,
    output wire       spi_miso_o,
    input  wire       replaying_i,    // SPI carries a saved screen's requests, and not a host's

    input  wire [3:0] keys_i,         // high while pressed; from bit 0: up, down, enter, escape

    output wire       lcd_e_o,
    output wire       lcd_e2_o,
    output wire       lcd_rs_o,
    output wire       lcd_rw_o,
    output wire       lcd_outward_o,  // the translator's direction: high toward the LCD
    output wire       lcd_drive_o,    // drive the data lines only while this is high
    output wire [7:0] lcd_data_o,
    input  wire [7:0] lcd_data_i,
    output wire       backlight_o,
    output wire       scl_low_o,      // open drains, for a backpack
    output wire       sda_low_o,
    input  wire       sda_i
);
    localparam [15:0] CAPABILITIES = {8'd0, HAS_LOOPS, HAS_KEYS, HAS_LOOPS, HAS_SECOND_E, 4'b1111};

    generate if (CLOCK_MHZ < 12 || CLOCK_MHZ > 48) begin : bad_clock
        icelcd_CLOCK_MHZ_must_be_12_to_48 stop ();
    end endgenerate

    wire us_tick, ms_tick;

    icelcd_ticks #(.CLOCK_MHZ(CLOCK_MHZ)) ticks (
        .clk_i(clk_i), .rst_i(rst_i), .us_o(us_tick), .ms_o(ms_tick));

    // ---- The link: every part sees each request, and acts on those that are its own ----
    wire        selected;
    wire [7:0]  opcode;
    wire        paired;         // it carries a byte for each half of a 40x4
    wire        opened;         // it begins
    wire        payload_valid;  // payload_word is word payload_at of its payload
    wire [7:0]  payload_at;
    wire [15:0] payload_word;
    wire [31:0] arguments;      // its last four bytes
    wire        impossible, not_now;
    wire        commit;         // it is whole and was accepted: only now may it take effect
    wire        damaged;

    wire        reply_fetch;    // the part that is being read gives byte reply_at a clock later
    wire [8:0]  reply_at;
    wire [15:0] settings_word, frame_word;
    wire [31:0] counter, state;
    wire [63:0] findings;       // of the last probe, and of the search for a backpack
    wire [63:0] rules;          // that the host has set for the keys, the light and idling
    wire [7:0]  flags;
    wire [3:0]  frames_waiting;
    wire        has_settings;

    icelcd_link #(.CLOCK_MHZ(CLOCK_MHZ), .CAPABILITIES(CAPABILITIES)) link (
        .clk_i(clk_i), .rst_i(rst_i),
        .sck_i(spi_sck_i), .mosi_i(spi_mosi_i), .cs_ni(spi_cs_ni), .miso_o(spi_miso_o),
        .selected_o(selected), .opcode_o(opcode), .paired_o(paired), .opened_o(opened),
        .payload_valid_o(payload_valid), .payload_at_o(payload_at), .payload_word_o(payload_word),
        .arguments_o(arguments),
        .has_settings_i(has_settings || replaying_i), .impossible_i(impossible),
        .not_now_i(not_now), .commit_o(commit), .damaged_o(damaged),
        .flags_i(flags), .frames_waiting_i(frames_waiting), .state_i(state), .rules_i(rules),
        .fetch_o(reply_fetch), .body_at_o(reply_at), .settings_word_i(settings_word),
        .frame_word_i(frame_word), .counter_i(counter), .last_counters_i(findings));

    // ---- The settings: new ones are pending until the bus is free ----
    wire        settings_not_now, settings_pending, bus_is_free, settings_changed;
    wire        restart;        // they name another wiring or display, so start it from cold
    wire [15:0] mode;
    wire [39:0] strobe_cycles;
    wire [47:0] wait_cycles;
    wire [15:0] repair_ms;
    wire [7:0]  repair_room_ms, power_on_4ms;
    wire [6:0]  i2c_address;
    wire [23:0] port_jobs;      // which pin of a backpack does what
    wire [3:0]  step_at;        // the script that starts a controller unlike Hitachi's
    wire [15:0] step;

    icelcd_settings #(.CLOCK_MHZ(CLOCK_MHZ)) settings (
        .clk_i(clk_i), .rst_i(rst_i),
        .opcode_i(opcode), .opened_i(opened), .payload_valid_i(payload_valid),
        .payload_at_i(payload_at), .last_bytes_i(arguments[15:0]), .commit_i(commit),
        .not_now_o(settings_not_now), .from_host_i(!replaying_i),
        .fetch_i(reply_fetch), .reply_word_at_i(reply_at[5:1]), .reply_word_o(settings_word),
        .given_o(has_settings), .pending_o(settings_pending), .bus_is_free_i(bus_is_free),
        .changed_o(settings_changed), .restart_o(restart),
        .mode_o(mode), .strobe_cycles_o(strobe_cycles), .wait_cycles_o(wait_cycles),
        .repair_ms_o(repair_ms), .repair_room_ms_o(repair_room_ms), .power_on_4ms_o(power_on_4ms),
        .i2c_address_o(i2c_address), .port_jobs_o(port_jobs), .step_at_i(step_at), .step_o(step));

    wire two_halves = HAS_SECOND_E && mode[`ICELCD_MODE_TWO_HALVES_BIT];

    // ---- The keys ----
    wire       host_listens, key_pressed, swallows_key;
    wire [7:0] keys_waiting;
    wire [1:0] oldest_key;

    icelcd_keys keys (
        .clk_i(clk_i), .rst_i(rst_i || !HAS_KEYS), .ms_tick_i(ms_tick), .keys_i(keys_i),
        .commit_i(commit && opcode == `ICELCD_OP_KEYS),
        .listen_i(arguments[`ICELCD_KEYS_LISTEN_BIT]), .take_i(arguments[`ICELCD_KEYS_TAKE_BIT]),
        .listens_o(host_listens), .pressed_o(key_pressed), .swallow_i(swallows_key),
        .waiting_o(keys_waiting), .oldest_o(oldest_key));

    // ---- The frames: a queue with tracks, a loop and an idle frame, of which one is on show ----
    wire       frames_impossible, frames_not_now, queue_full, looping, idle, frame_late;
    wire [8:0] next_loop_frame;
    wire       drawing;          // the frame on show has not all reached the display
    wire       frames_behind;    // nor has the host's newest
    wire       due, has_room;    // another frame should come up now; or none will for a while
    wire       advance, loaded;  // the driver asks for it; its head is there:
    wire [5:0] control;
    wire [6:0] cursor, shift;
    wire [7:0] backlight;
    wire       fetch, stalled;   // unless stalled, frame_word is its body's byte `index` next clock
    wire [7:0] index;

    icelcd_frames #(.HAS_LOOPS(HAS_LOOPS)) frames (
        .clk_i(clk_i), .rst_i(rst_i), .us_tick_i(us_tick), .ms_tick_i(ms_tick),
        .two_line_i(mode[`ICELCD_MODE_TWO_LINE_BIT]), .two_halves_i(two_halves),
        .repair_room_ms_i(repair_room_ms), .key_pressed_i(key_pressed),
        .host_listens_i(host_listens), .swallows_key_o(swallows_key), .selected_i(selected),
        .opcode_i(opcode), .paired_i(paired), .opened_i(opened), .payload_valid_i(payload_valid),
        .payload_at_i(payload_at), .payload_word_i(payload_word), .arguments_i(arguments),
        .commit_i(commit), .impossible_o(frames_impossible), .not_now_o(frames_not_now),
        .reply_fetch_i(reply_fetch), .reply_at_i(reply_at),
        .waiting_o(frames_waiting), .full_o(queue_full), .looping_o(looping),
        .next_loop_frame_o(next_loop_frame), .behind_o(frames_behind), .idle_o(idle),
        .rules_o(rules), .drawing_i(drawing),
        .late_o(frame_late), .due_o(due), .has_room_o(has_room), .advance_i(advance),
        .loaded_o(loaded), .control_o(control), .cursor_o(cursor), .shift_o(shift),
        .backlight_o(backlight), .fetch_i(fetch), .index_i(index), .stalled_o(stalled),
        .word_o(frame_word));

    // ---- The driver: writes what differs, repairs in its spare time, and runs probes ----
    wire        unsettled;  // nothing on the display can be trusted until a round of repair ends
    wire        busy_stuck, frame_shown, round_done, repaired_byte;
    wire        is_probe = opcode == `ICELCD_OP_PROBE;
    wire        probe_busy;
    wire [15:0] probe_statuses;
    wire [19:0] probe_cycles;
    wire        backpack_searching, backpack_missing, switching_light;
    wire [6:0]  backpack_address;

    icelcd_driver #(.CLOCK_MHZ(CLOCK_MHZ)) driver (
        .clk_i(clk_i), .rst_i(rst_i), .us_tick_i(us_tick), .ms_tick_i(ms_tick),
        .settings_pending_i(settings_pending), .bus_is_free_o(bus_is_free),
        .settings_changed_i(settings_changed), .restart_i(restart),
        .mode_i({mode[15:9], two_halves, mode[7:0]}), .strobe_cycles_i(strobe_cycles),
        .wait_cycles_i(wait_cycles), .repair_ms_i(repair_ms), .power_on_4ms_i(power_on_4ms),
        .i2c_address_i(i2c_address), .port_jobs_i(port_jobs), .step_at_o(step_at), .step_i(step),
        .due_i(due), .has_room_i(has_room), .advance_o(advance), .loaded_i(loaded),
        .control_i(control), .cursor_i(cursor), .shift_i(shift), .backlight_i(backlight),
        .fetch_o(fetch), .index_o(index), .stalled_i(stalled), .wanted_i(frame_word),
        .drawing_o(drawing), .unsettled_o(unsettled), .busy_stuck_o(busy_stuck),
        .frame_shown_o(frame_shown), .round_done_o(round_done), .repaired_byte_o(repaired_byte),
        .probe_i(commit && is_probe), .probe_rs_i(arguments[8]), .probe_data_i(arguments[7:0]),
        .probe_busy_o(probe_busy), .probe_statuses_o(probe_statuses), .probe_cycles_o(probe_cycles),
        .backpack_searching_o(backpack_searching), .backpack_missing_o(backpack_missing),
        .backpack_address_o(backpack_address), .switching_light_o(switching_light),
        .lcd_e_o(lcd_e_o), .lcd_e2_o(lcd_e2_o), .lcd_rs_o(lcd_rs_o), .lcd_rw_o(lcd_rw_o),
        .lcd_outward_o(lcd_outward_o), .lcd_drive_o(lcd_drive_o), .lcd_data_o(lcd_data_o),
        .lcd_data_i(lcd_data_i), .backlight_o(backlight_o), .scl_low_o(scl_low_o),
        .sda_low_o(sda_low_o), .sda_i(sda_i));

    // ---- What the host is told ----
    assign impossible = frames_impossible || (is_probe && !mode[`ICELCD_MODE_READ_BIT]);
    assign not_now    = frames_not_now || settings_not_now || (is_probe && probe_busy);
    assign findings   = {12'd0, probe_cycles, probe_statuses, 1'b0, backpack_address, 8'd0};
    assign state      = {keys_waiting, 6'd0, HAS_KEYS ? oldest_key : 2'd0, 7'd0, next_loop_frame};

    wire applying = settings_pending || backpack_searching || probe_busy;
    wire behind   = frames_behind || unsettled || switching_light;

    assign flags[`ICELCD_FLAG_HAS_SETTINGS_BIT] = has_settings;
    assign flags[`ICELCD_FLAG_APPLYING_BIT]     = applying;
    assign flags[`ICELCD_FLAG_DRAWING_BIT]      = behind;
    assign flags[`ICELCD_FLAG_QUEUE_FULL_BIT]   = queue_full;
    assign flags[`ICELCD_FLAG_BUSY_STUCK_BIT]   = busy_stuck;
    assign flags[`ICELCD_FLAG_NO_BACKPACK_BIT]  = backpack_missing;
    assign flags[`ICELCD_FLAG_LOOPING_BIT]      = looping;
    assign flags[`ICELCD_FLAG_IDLE_BIT]         = idle;

    // The greeting is not counted as a frame.
    icelcd_counters counters (
        .clk_i(clk_i), .rst_i(rst_i),
        .events_i({repaired_byte, round_done, damaged, frame_late, frame_shown && has_settings,
                   us_tick}),
        .fetch_i(reply_fetch), .word_at_i(reply_at[4:2]), .word_o(counter));

`ifdef ICELCD_PROVE_ENGINE
`include "engine.vh"
`endif
endmodule
`default_nettype wire
