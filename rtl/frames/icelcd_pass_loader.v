// Says when a pass over the display is due, and prepares it: it brings up the next frame if that is
// due, and has its head read, its tracks composed and, while idling, the idle frame's head read.
`default_nettype none
module icelcd_pass_loader #(
    parameter [0:0] HAS_LOOPS = 1'b1
) (
    input  wire clk_i,
    input  wire rst_i,
    input  wire ring_due_i,
    input  wire loop_due_i,
    input  wire step_due_i,
    input  wire wants_idle_i,
    input  wire must_wait_i,      // the host is reading the composed body

    // icelcd_refresher describes these.
    output reg  due_o,
    input  wire advance_i,
    output wire loaded_o,
    input  wire drawing_i,

    // These are high for one clock.
    output reg  next_ring_o,
    output reg  next_loop_o,
    output reg  read_head_o,
    input  wire head_read_i,
    output wire has_frame_head_o,  // the head that was read is not the idle frame's
    input  wire composed_i,

    input  wire has_tracks_i,
    output reg  is_new_o,          // the frame whose head is being read has only now come up
    output reg  reads_idle_o,      // the head or body that is being read is the idle frame's
    output reg  shows_idle_o,      // as that was when the last pass had been prepared
    output reg  draws_news_o       // the pass that is being drawn brings more than steps
);
    reg waits_q, composing_q;

    wire asked        = advance_i || waits_q;
    wire begins       = asked && !must_wait_i;
    wire frame_due    = ring_due_i || loop_due_i;
    wire idle_changes = wants_idle_i != shows_idle_o;
    wire body_is_done = composing_q ? composed_i : has_frame_head_o && !has_tracks_i;

    assign has_frame_head_o = head_read_i && !reads_idle_o;
    assign loaded_o         = reads_idle_o ? head_read_i : body_is_done && !wants_idle_i;

    always @(posedge clk_i) begin
        // A step lets the news reach the display first, so that the status can show that it has.
        due_o       <= frame_due || idle_changes || (step_due_i && !draws_news_o);
        waits_q     <= asked && must_wait_i;
        composing_q <= composing_q ? !composed_i : has_frame_head_o && has_tracks_i;
        next_ring_o <= begins && ring_due_i;
        next_loop_o <= begins && loop_due_i;
        read_head_o <= begins || (body_is_done && wants_idle_i);
        if (!drawing_i)  draws_news_o <= 1'b0;
        if (head_read_i) is_new_o     <= 1'b0;
        if (begins) begin
            is_new_o     <= frame_due;
            reads_idle_o <= 1'b0;
            if (frame_due) draws_news_o <= 1'b1;
        end
        if (body_is_done) begin
            reads_idle_o <= wants_idle_i;
            shows_idle_o <= wants_idle_i;
            if (idle_changes) draws_news_o <= 1'b1;
        end
        if (rst_i) begin
            next_ring_o <= 1'b0;
            next_loop_o <= 1'b0;
            read_head_o <= 1'b0;
            is_new_o    <= 1'b0;
        end
        if (rst_i || !HAS_LOOPS) begin
            waits_q      <= 1'b0;
            composing_q  <= 1'b0;
            reads_idle_o <= 1'b0;
            shows_idle_o <= 1'b0;
            draws_news_o <= 1'b0;
        end
    end
endmodule
`default_nettype wire
