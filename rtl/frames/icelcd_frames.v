// Stores the host's frames, and decides which is on show: the ring's next when it is due, else the
// loop's next. A frame of the ring may have tracks, and while idling the idle frame may hide it.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frames #(
    parameter [0:0] HAS_LOOPS = 1'b1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        us_tick_i,
    input  wire        ms_tick_i,
    input  wire        two_line_i,
    input  wire        two_halves_i,
    input  wire [7:0]  repair_room_ms_i,

    // icelcd_keys describes these.
    input  wire        key_pressed_i,
    input  wire        host_listens_i,
    output wire        swallows_key_o,

    // icelcd_requests and icelcd_replies describe these.
    input  wire        selected_i,
    input  wire [7:0]  opcode_i,
    input  wire        paired_i,
    input  wire        opened_i,
    input  wire        payload_valid_i,
    input  wire [7:0]  payload_at_i,
    input  wire [15:0] payload_word_i,
    input  wire [31:0] arguments_i,
    input  wire        commit_i,
    output wire        impossible_o,
    output wire        not_now_o,
    input  wire        reply_fetch_i,
    input  wire [8:0]  reply_at_i,

    output wire [3:0]  waiting_o,
    output wire        full_o,
    output wire        behind_o,          // the host's newest frame is not yet on the display
    output wire        looping_o,
    output wire [8:0]  next_loop_frame_o,
    output wire        idle_o,
    output wire        late_o,
    output wire [63:0] rules_o,           // the body of OP_READ_RULES
    output wire [7:0]  backlight_o,

    // icelcd_refresher describes these. word_o serves the replies too.
    output wire        due_o,
    output wire        has_room_o,
    input  wire        advance_i,
    output wire        loaded_o,
    input  wire        drawing_i,
    output wire [5:0]  control_o,
    output wire [6:0]  cursor_o,
    output wire [6:0]  shift_o,
    input  wire        fetch_i,
    input  wire [7:0]  index_i,
    output wire        stalled_o,
    output wire [15:0] word_o
);
    localparam [10:0] IDLE_LOCATION = {2'b11, `ICELCD_IDLE_SLOT};

    // Holding a part in reset lets synthesis remove it.
    wire loops_rst = rst_i || !HAS_LOOPS;

    wire is_plain_frame = opcode_i == `ICELCD_OP_FRAME;
    wire is_frame       = is_plain_frame || (HAS_LOOPS && opcode_i == `ICELCD_OP_SCENE);
    wire is_append      = HAS_LOOPS && opcode_i == `ICELCD_OP_APPEND;
    wire is_write       = HAS_LOOPS && opcode_i == `ICELCD_OP_WRITE_MEMORY;
    wire frame_taken    = commit_i && is_frame;
    wire light_taken    = commit_i && opcode_i == `ICELCD_OP_LIGHT;

    wire [15:0] stored_word;
    wire        next_ring, next_loop, read_head, has_frame_head, is_new, reads_idle, shows_idle;

    // ---- From the host ----
    wire        queued, brings_tracks, fits, copying, write;
    wire [7:0]  copy_at, write_at;
    wire [15:0] write_word;
    wire [3:0]  free_buffer, staged_buffer;
    wire        port_impossible, port_fetch, port_read, port_write;
    wire [7:0]  port_at;
    wire [16:0] port_address;

    icelcd_frame_writer writer (
        .clk_i(clk_i), .rst_i(rst_i), .opened_i(opened_i), .copies_i(is_frame),
        .clears_tracks_i(HAS_LOOPS && is_plain_frame), .is_raw_i(is_write),
        .payload_valid_i(payload_valid_i && (is_frame || is_append || is_write)),
        .payload_at_i(payload_at_i), .payload_word_i(payload_word_i), .queued_o(queued),
        .has_tracks_o(brings_tracks), .fits_o(fits), .copying_o(copying), .copy_at_o(copy_at),
        .stalled_i(port_fetch), .copy_word_i(stored_word), .write_o(write), .write_at_o(write_at),
        .write_word_o(write_word));

    icelcd_memory_port memory_port (
        .clk_i(clk_i), .rst_i(loops_rst), .opcode_i(HAS_LOOPS ? opcode_i : 8'd0),
        .payload_valid_i(payload_valid_i), .payload_at_i(payload_at_i),
        .last_bytes_i(arguments_i[23:0]), .commit_i(commit_i), .impossible_o(port_impossible),
        .reply_fetch_i(reply_fetch_i), .replies_status_i(reply_at_i[8]),
        .free_buffer_i(free_buffer), .fetch_o(port_fetch), .buffer_o(staged_buffer), .at_o(port_at),
        .read_o(port_read), .write_o(port_write), .address_o(port_address));

    // ---- The three sources: the ring, the idle frame and the loop ----
    wire [3:0] shown_buffer, newest_buffer;
    wire       ring_refuses, replacing;

    icelcd_frame_queue ring (
        .clk_i(clk_i), .rst_i(rst_i), .opened_i(opened_i), .free_o(free_buffer),
        .refuses_o(ring_refuses), .commit_i(frame_taken), .queued_i(queued),
        .shown_o(shown_buffer), .newest_o(newest_buffer), .waiting_o(waiting_o), .full_o(full_o),
        .replacing_o(replacing), .advance_i(next_ring));

    wire        has_idle_rule, idle_shows, idle_dims;
    wire [31:0] idle_rule;
    wire [7:0]  idle_backlight;

    icelcd_idle_timer idle_timer (
        .clk_i(clk_i), .rst_i(loops_rst), .ms_tick_i(ms_tick_i),
        .commit_i(commit_i && opcode_i == `ICELCD_OP_IDLE), .arguments_i(arguments_i),
        .host_is_active_i(frame_taken || light_taken || next_ring), .key_pressed_i(key_pressed_i),
        .host_listens_i(host_listens_i), .has_rule_o(has_idle_rule), .rule_o(idle_rule),
        .idle_o(idle_o), .awaits_key_o(swallows_key_o), .shows_o(idle_shows), .dims_o(idle_dims),
        .backlight_o(idle_backlight));

    reg         tracks_in_use_q;  // a frame with tracks is on show, or may still come up
    wire        loop_impossible, loop_not_now, ends_loop;
    wire [10:0] append_location, sought_location, loop_location;

    icelcd_loop loop (
        .clk_i(clk_i), .rst_i(loops_rst), .opcode_i(opcode_i), .paired_i(paired_i),
        .opened_i(opened_i), .frame_i(arguments_i[15:0]), .commit_i(commit_i),
        .impossible_o(loop_impossible), .not_now_o(loop_not_now),
        .idle_in_use_i(idle_shows || shows_idle), .tracks_in_use_i(tracks_in_use_q),
        .append_location_o(append_location), .sought_location_o(sought_location),
        .stop_i(frame_taken), .playing_o(looping_o), .next_frame_o(next_loop_frame_o),
        .advance_i(next_loop), .leave_i(next_ring), .shown_is_last_i(has_frame_head && ends_loop),
        .shown_location_o(loop_location));

    wire shows_loop = loop_location[10:9] != 2'b00;

    assign impossible_o = !fits || loop_impossible || port_impossible;
    assign not_now_o    = (is_frame && queued && ring_refuses) || loop_not_now;

    // ---- The frame on show ----
    wire        head_read, head_fetch, follows, has_tracks, bank, hold_is_over, hold_has_room;
    wire [2:0]  head_at;
    wire [30:0] hold_us;
    wire [7:0]  frame_backlight;

    icelcd_frame_head head (
        .clk_i(clk_i), .rst_i(rst_i), .two_line_i(two_line_i), .two_halves_i(two_halves_i),
        .is_idle_frame_i(reads_idle), .may_have_tracks_i(tracks_in_use_q && !shows_loop),
        .load_i(read_head), .loaded_o(head_read), .fetch_o(head_fetch), .at_o(head_at),
        .stalled_i(stalled_o), .word_i(stored_word), .hold_us_o(hold_us), .follows_o(follows),
        .ends_loop_o(ends_loop), .has_tracks_o(has_tracks), .bank_o(bank), .control_o(control_o),
        .cursor_o(cursor_o), .shift_o(shift_o), .backlight_o(frame_backlight));

    wire came_up = head_read && is_new;

    icelcd_frame_clock clock (
        .clk_i(clk_i), .rst_i(rst_i), .us_tick_i(us_tick_i),
        .has_next_i(waiting_o != 4'd0 || (looping_o && !shows_idle) || is_new),
        .loaded_i(came_up), .hold_us_i(hold_us), .follows_i(follows),
        .room_ms_i(repair_room_ms_i), .over_o(hold_is_over), .has_room_o(hold_has_room),
        .late_o(late_o));

    wire       light_overridden;
    wire [7:0] override_level;

    icelcd_light light (
        .clk_i(clk_i), .rst_i(loops_rst),
        .set_i(light_taken && arguments_i[8 + `ICELCD_LIGHT_SETS_BIT]),
        .set_level_i(arguments_i[7:0]), .frame_taken_i(frame_taken), .frame_came_up_i(came_up),
        .frame_level_i(frame_backlight), .dims_i(idle_o && idle_dims), .dim_level_i(idle_backlight),
        .overridden_o(light_overridden), .override_level_o(override_level), .level_o(backlight_o));

    assign rules_o = {21'd0, has_idle_rule, light_overridden, host_listens_i, override_level,
                      idle_rule};

    wire        composed, step_due, steps_have_room, tracks_stalled, reads_composed;
    wire        tracks_fetch, tracks_access, tracks_write;
    wire [7:0]  tracks_at, read_at;
    wire [16:0] tracks_address;
    wire [15:0] tracks_word, composed_word;

    icelcd_tracks tracks (
        .clk_i(clk_i), .rst_i(rst_i || !has_tracks), .ms_tick_i(ms_tick_i),
        .two_halves_i(two_halves_i), .room_ms_i(repair_room_ms_i), .bank_i(bank),
        .start_i(has_frame_head), .done_o(composed), .due_o(step_due), .has_room_o(steps_have_room),
        .fetch_o(tracks_fetch), .at_o(tracks_at), .access_o(tracks_access), .write_o(tracks_write),
        .address_o(tracks_address), .write_word_o(tracks_word), .stalled_i(tracks_stalled),
        .word_i(stored_word), .read_i(reads_composed), .read_at_i(read_at),
        .read_word_o(composed_word));

    always @(posedge clk_i) begin
        if (has_frame_head && !has_tracks && waiting_o == 4'd0) tracks_in_use_q <= 1'b0;
        if (frame_taken && brings_tracks)                       tracks_in_use_q <= 1'b1;
        if (loops_rst)                                          tracks_in_use_q <= 1'b0;
    end

    wire wants_idle = idle_o && idle_shows;
    wire reply_holds_pass, draws_news;

    icelcd_pass_loader #(.HAS_LOOPS(HAS_LOOPS)) loader (
        .clk_i(clk_i), .rst_i(rst_i),
        .ring_due_i(waiting_o != 4'd0 && (hold_is_over || replacing)),
        .loop_due_i(looping_o && waiting_o == 4'd0 && hold_is_over && !wants_idle),
        .step_due_i(step_due), .wants_idle_i(wants_idle), .must_wait_i(reply_holds_pass),
        .due_o(due_o), .advance_i(advance_i), .loaded_o(loaded_o), .drawing_i(drawing_i),
        .next_ring_o(next_ring), .next_loop_o(next_loop), .read_head_o(read_head),
        .head_read_i(head_read), .has_frame_head_o(has_frame_head), .composed_i(composed),
        .has_tracks_i(has_tracks), .is_new_o(is_new), .reads_idle_o(reads_idle),
        .shows_idle_o(shows_idle), .draws_news_o(draws_news));

    assign has_room_o = hold_has_room && steps_have_room;
    assign behind_o   = waiting_o != 4'd0 || (shows_idle && !wants_idle) ||
                        (drawing_i && (has_tracks ? draws_news : !shows_loop));

    // ---- The store ----
    wire [10:0] shown_location = shows_loop ? loop_location : {7'd0, shown_buffer};
    wire [10:0] host_location;
    wire [7:0]  reply_word_at;
    wire        reply_wants_shown_body;

    icelcd_frame_reader reader (
        .clk_i(clk_i), .rst_i(loops_rst), .ms_tick_i(ms_tick_i), .selected_i(selected_i),
        .opcode_i(opcode_i), .paired_i(paired_i), .opened_i(opened_i), .reply_at_i(reply_at_i),
        .shown_location_i(shown_location), .sought_location_i(sought_location),
        .newest_buffer_i(newest_buffer), .tracks_in_use_i(tracks_in_use_q),
        .location_o(host_location), .at_o(reply_word_at),
        .wants_shown_body_o(reply_wants_shown_body), .holds_pass_o(reply_holds_pass));

    reg         appending_q;  // the opcode itself changes while a cut-off request's copy still runs
    reg         gives_composed_q;
    wire [10:0] write_location = appending_q ? append_location : {7'd0, free_buffer};
    wire        may_write      = !loop_not_now && !rst_i;

    icelcd_store_arbiter #(.HAS_LOOPS(HAS_LOOPS)) arbiter (
        .clk_i(clk_i), .write_i(write), .may_write_i(may_write), .write_location_i(write_location),
        .write_at_i(write_at), .write_word_i(write_word), .host_location_i(host_location),
        .copy_fetch_i(copying), .copy_at_i(copy_at), .reply_fetch_i(reply_fetch_i),
        .reply_at_i(reply_word_at),
        .port_fetch_i(port_fetch), .port_buffer_i(staged_buffer), .port_at_i(port_at),
        .port_read_i(port_read), .port_write_i(port_write), .port_address_i(port_address),
        .tracks_fetch_i(tracks_fetch), .tracks_at_i(tracks_at), .tracks_access_i(tracks_access),
        .tracks_write_i(tracks_write), .tracks_address_i(tracks_address),
        .tracks_word_i(tracks_word), .tracks_stalled_o(tracks_stalled),
        .shown_location_i(reads_idle ? IDLE_LOCATION : shown_location), .head_fetch_i(head_fetch),
        .head_at_i(head_at), .body_fetch_i(fetch_i), .body_index_i(index_i), .stalled_o(stalled_o),
        .read_at_o(read_at), .word_o(stored_word));

    // With tracks, the composed body stands in for the frame's own.
    assign reads_composed = has_tracks &&
                            (reply_fetch_i ? reply_wants_shown_body : fetch_i && !reads_idle);
    assign word_o         = gives_composed_q ? composed_word : stored_word;

    always @(posedge clk_i) begin
        gives_composed_q <= reads_composed;
        if (opened_i) appending_q <= is_append;
    end

`ifdef ICELCD_PROVE_FRAMES
`include "frames.vh"
`endif
endmodule
`default_nettype wire
