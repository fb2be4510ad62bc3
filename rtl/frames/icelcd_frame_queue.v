// The ring of buffers: one is shown, up to fourteen wait, and one is always free for the host.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_queue (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       opened_i,     // a request of any kind begins
    output reg  [3:0] free_o,       // for as long as that request lasts
    output wire       refuses_o,    // to queue the frame in this request
    input  wire       commit_i,
    input  wire       queued_i,     // else it replaces those that wait

    output reg  [3:0] shown_o,
    output reg  [3:0] newest_o,
    output reg  [3:0] waiting_o,
    output wire       full_o,
    output reg        replacing_o,  // the next frame does not wait for this one's hold
    input  wire       advance_i     // show the next frame; one must be waiting
);
    // Replacements use up the ring while one slow pass lasts, and then hop over the shown buffer.
    // Frames in order cannot follow them there.
    reg hopped_q;

    wire next_is_shown = newest_o + 4'd1 == shown_o;

    assign full_o    = waiting_o == `ICELCD_QUEUE_DEPTH || next_is_shown;
    assign refuses_o = waiting_o == `ICELCD_QUEUE_DEPTH || hopped_q;

    always @(posedge clk_i) begin
        if (opened_i) begin
            hopped_q <= next_is_shown;
            free_o   <= newest_o + (next_is_shown ? 4'd2 : 4'd1);
        end
        if (advance_i) begin
            shown_o     <= newest_o - waiting_o + 4'd1;
            waiting_o   <= waiting_o - 4'd1;
            replacing_o <= 1'b0;
        end
        if (commit_i) begin
            newest_o  <= free_o;
            waiting_o <= !queued_i ? 4'd1 : advance_i ? waiting_o : waiting_o + 4'd1;
            if (!queued_i) replacing_o <= 1'b1;
        end
        // The greeting waits in buffer 0.
        if (rst_i) begin
            shown_o     <= 4'd15;
            newest_o    <= 4'd0;
            waiting_o   <= 4'd1;
            replacing_o <= 1'b1;
        end
    end
endmodule
`default_nettype wire
