// Stores the host's frames, and decides which is on show: the ring's next when it is due, else the
// idle frame while that is wanted, else the loop's next.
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
    input  wire        key_pressed_i,

    // icelcd_requests and icelcd_replies describe these.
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
    output wire        looping_o,
    output wire [8:0]  next_loop_slot_o,
    output wire        shows_loop_o,
    output wire        idle_o,
    output wire        late_o,
    output wire [7:0]  backlight_o,

    // icelcd_refresher describes these. word_o serves the replies too.
    output reg         due_o,
    output wire        has_room_o,
    input  wire        advance_i,
    output wire        loaded_o,
    output wire [5:0]  control_o,
    output wire [6:0]  cursor_o,
    output wire [6:0]  shift_o,
    input  wire        fetch_i,
    input  wire [7:0]  index_i,
    output wire        stalled_o,
    output wire [15:0] word_o
);
    localparam [10:0] IDLE_PLACE = {2'b11, `ICELCD_IDLE_SLOT};

    wire is_frame  = opcode_i == `ICELCD_OP_FRAME;
    wire is_append = HAS_LOOPS && opcode_i == `ICELCD_OP_APPEND;

    // ---- From the host ----
    wire        queued, fits, copying, write;
    wire [7:0]  copy_at, write_at;
    wire [15:0] write_word;

    icelcd_frame_writer writer (
        .clk_i(clk_i), .rst_i(rst_i), .opened_i(opened_i), .copies_i(is_frame),
        .payload_valid_i(payload_valid_i && (is_frame || is_append)), .payload_at_i(payload_at_i),
        .payload_word_i(payload_word_i), .queued_o(queued), .fits_o(fits), .copying_o(copying),
        .copy_at_o(copy_at), .copy_word_i(word_o), .write_o(write), .write_at_o(write_at),
        .write_word_o(write_word));

    // ---- The three sources ----
    reg        next_ring_q, next_loop_q;  // for one clock, after advance_i
    reg        shows_idle_q;
    wire [3:0] write_slot, shown_slot, newest_slot;
    wire       ring_refuses, replacing;

    icelcd_frame_queue ring (
        .clk_i(clk_i), .rst_i(rst_i), .opened_i(opened_i), .write_slot_o(write_slot),
        .refuses_o(ring_refuses), .commit_i(commit_i && is_frame), .queued_i(queued),
        .shown_o(shown_slot), .newest_o(newest_slot), .waiting_o(waiting_o), .full_o(full_o),
        .replacing_o(replacing), .advance_i(next_ring_q));

    wire       idle_shows, idle_dims;
    wire [7:0] idle_backlight;

    icelcd_idle_timer idle_timer (
        .clk_i(clk_i), .rst_i(rst_i || !HAS_LOOPS), .ms_tick_i(ms_tick_i),
        .commit_i(commit_i && opcode_i == `ICELCD_OP_IDLE), .arguments_i(arguments_i),
        .activity_i((commit_i && is_frame) || next_ring_q || key_pressed_i), .idle_o(idle_o),
        .shows_o(idle_shows), .dims_o(idle_dims), .backlight_o(idle_backlight));

    wire        loop_impossible, loop_not_now, ends_loop;
    wire [10:0] append_place, sought_place, loop_place;

    icelcd_loop loop (
        .clk_i(clk_i), .rst_i(rst_i || !HAS_LOOPS), .opcode_i(opcode_i), .paired_i(paired_i),
        .opened_i(opened_i), .slot_i(arguments_i[15:0]), .commit_i(commit_i),
        .impossible_o(loop_impossible), .not_now_o(loop_not_now),
        .idle_in_use_i(idle_shows || shows_idle_q), .append_place_o(append_place),
        .sought_place_o(sought_place), .playing_o(looping_o), .next_slot_o(next_loop_slot_o),
        .advance_i(next_loop_q), .leave_i(next_ring_q),
        .shown_is_last_i(loaded_o && ends_loop && !shows_idle_q), .shown_place_o(loop_place));

    assign impossible_o = !fits || loop_impossible;
    assign not_now_o    = (is_frame && queued && ring_refuses) || loop_not_now;
    assign shows_loop_o = loop_place[10:9] != 2'b00;

    // ---- The frame on show ----
    reg         load_q;
    reg         is_new_q;  // the frame being loaded starts its hold, unlike a return from idling
    wire        head_fetch, follows, hold_is_over;
    wire [2:0]  head_at;
    wire [30:0] hold_us;
    wire [7:0]  frame_backlight;

    icelcd_frame_head head (
        .clk_i(clk_i), .rst_i(rst_i), .two_line_i(two_line_i), .two_halves_i(two_halves_i),
        .keeps_light_i(shows_idle_q), .load_i(load_q), .loaded_o(loaded_o), .fetch_o(head_fetch),
        .at_o(head_at), .stalled_i(stalled_o), .word_i(word_o), .hold_us_o(hold_us),
        .follows_o(follows), .ends_loop_o(ends_loop), .control_o(control_o), .cursor_o(cursor_o),
        .shift_o(shift_o), .backlight_o(frame_backlight));

    icelcd_frame_clock clock (
        .clk_i(clk_i), .rst_i(rst_i), .us_tick_i(us_tick_i),
        .has_next_i(waiting_o != 4'd0 || (looping_o && !shows_idle_q) || is_new_q),
        .loaded_i(loaded_o && is_new_q), .hold_us_i(hold_us), .follows_i(follows),
        .room_ms_i(repair_room_ms_i), .over_o(hold_is_over), .has_room_o(has_room_o),
        .late_o(late_o));

    assign backlight_o = idle_o && idle_dims ? idle_backlight : frame_backlight;

    wire wants_idle = idle_o && idle_shows;
    wire ring_due   = waiting_o != 4'd0 && (hold_is_over || replacing);
    wire loop_due   = looping_o && waiting_o == 4'd0 && hold_is_over && !wants_idle;

    always @(posedge clk_i) begin
        due_o <= ring_due || loop_due || wants_idle != shows_idle_q;
        {next_ring_q, next_loop_q, load_q} <= 3'b000;
        if (loaded_o) is_new_q <= 1'b0;
        if (advance_i) begin
            {next_ring_q, next_loop_q, load_q} <= {ring_due, loop_due, 1'b1};
            {is_new_q, shows_idle_q}           <= {ring_due || loop_due, wants_idle && !ring_due};
        end
        if (rst_i) {next_ring_q, next_loop_q, load_q, is_new_q, shows_idle_q} <= 5'd0;
    end

    // ---- The store, where the host goes first ----
    reg  [10:0] host_place_q;
    reg         appending_q;  // the opcode itself changes while a cut-off request's copy still runs
    wire [10:0] shown_place = shows_loop_o ? loop_place : {7'd0, shown_slot};
    wire [10:0] write_place = appending_q ? append_place : {7'd0, write_slot};
    wire        writes      = write && !loop_not_now && !rst_i;
    wire        host_reads  = copying || reply_fetch_i;

    always @(posedge clk_i) if (opened_i) begin
        appending_q  <= is_append;
        host_place_q <= opcode_i == `ICELCD_OP_READ_SHOWN ? shown_place :
                        opcode_i == `ICELCD_OP_READ_LOOP  ? sought_place : {7'd0, newest_slot};
    end

    assign stalled_o = host_reads || write;

    icelcd_frame_store #(.HAS_LOOPS(HAS_LOOPS)) store (
        .clk_i(clk_i), .write_i(writes), .write_place_i(write_place), .write_at_i(write_at),
        .write_word_i(write_word), .read_i(host_reads || head_fetch || fetch_i),
        .read_place_i(host_reads ? host_place_q : shows_idle_q ? IDLE_PLACE : shown_place),
        .read_at_i(copying       ? copy_at :
                   reply_fetch_i ? (paired_i ? reply_at_i[8:1] : reply_at_i[7:0]) :
                   head_fetch    ? {5'd0, head_at} : `ICELCD_FRAME_HEAD_BYTES + index_i),
        .read_word_o(word_o));

`ifdef ICELCD_PROVE_FRAMES
`include "frames.vh"
`endif
endmodule
`default_nettype wire
