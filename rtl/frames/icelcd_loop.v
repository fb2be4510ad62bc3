// Which frames of the loop memory play, and where the host may add others. A new loop is built in
// the byte of each word that the playing one leaves free. icelcd_frame_store describes locations.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_loop (
    input  wire        clk_i,
    input  wire        rst_i,

    // icelcd_requests describes these.
    input  wire [7:0]  opcode_i,
    input  wire        paired_i,
    input  wire        opened_i,
    input  wire [15:0] frame_i,            // its argument, a frame's number
    input  wire        commit_i,
    output wire        impossible_o,
    output reg         not_now_o,          // an OP_APPEND would touch memory that is in use

    input  wire        idle_in_use_i,
    input  wire        tracks_in_use_i,    // their data may lie anywhere in the loops' frames
    output wire [10:0] append_location_o,
    output wire [10:0] sought_location_o,  // in the loop that was last played

    input  wire        stop_i,
    output reg         playing_o,
    output reg  [8:0]  next_frame_o,
    input  wire        advance_i,          // to the loop's next frame
    input  wire        leave_i,            // to a frame of the ring
    input  wire        shown_is_last_i,    // for one clock, once its head is read
    output reg  [10:0] shown_location_o    // its mask is zero while the ring's frame is on show
);
    localparam [1:0] NONE = 2'b00, LOW = 2'b01, HIGH = 2'b10, BOTH = 2'b11;

    reg [8:0] sought_frame_q;
    reg [1:0] append_mask_q, built_mask_q, played_mask_q;
    reg       next_follows_shown_q;

    wire       is_idle_frame = sought_frame_q == `ICELCD_IDLE_SLOT;
    wire [1:0] wanted_mask   = paired_i || is_idle_frame ? BOTH : played_mask_q == LOW ? HIGH : LOW;
    wire [1:0] playing_mask  = playing_o || advance_i ? played_mask_q : NONE;
    wire [1:0] used_mask     = tracks_in_use_i ? BOTH : shown_location_o[10:9] | playing_mask;

    assign append_location_o = {append_mask_q, sought_frame_q};
    assign sought_location_o = {played_mask_q, sought_frame_q};
    assign impossible_o = (opcode_i == `ICELCD_OP_SEEK && frame_i > {7'd0, `ICELCD_IDLE_SLOT}) ||
                          (opcode_i == `ICELCD_OP_PLAY && frame_i >= {7'd0, `ICELCD_LOOP_SLOTS});

    always @(posedge clk_i) begin
        if (opened_i) begin
            append_mask_q <= wanted_mask;
            not_now_o     <= opcode_i == `ICELCD_OP_APPEND &&
                             (is_idle_frame ? idle_in_use_i : (wanted_mask & used_mask) != NONE);
        end
        if (leave_i) shown_location_o[10:9] <= NONE;
        if (advance_i) begin
            shown_location_o     <= {played_mask_q, next_frame_o};
            next_follows_shown_q <= 1'b1;
            next_frame_o <= next_frame_o == `ICELCD_LOOP_SLOTS - 9'd1 ? 9'd0 : next_frame_o + 9'd1;
        end
        if (shown_is_last_i && next_follows_shown_q) next_frame_o <= 9'd0;
        if (stop_i) playing_o <= 1'b0;
        if (commit_i) case (opcode_i)
            `ICELCD_OP_SEEK: sought_frame_q <= frame_i[8:0];
            `ICELCD_OP_APPEND: if (!is_idle_frame) begin
                sought_frame_q <= sought_frame_q + 9'd1;
                built_mask_q   <= append_mask_q;
            end
            `ICELCD_OP_PLAY: begin
                playing_o            <= 1'b1;
                played_mask_q        <= built_mask_q;
                next_frame_o         <= frame_i[8:0];
                next_follows_shown_q <= 1'b0;
            end
            default: ;
        endcase
        if (rst_i) begin
            playing_o        <= 1'b0;
            not_now_o        <= 1'b0;
            shown_location_o <= 11'd0;
            next_frame_o     <= 9'd0;
            sought_frame_q   <= 9'd0;
            append_mask_q    <= BOTH;
            built_mask_q     <= BOTH;
            played_mask_q    <= BOTH;
        end
    end
endmodule
`default_nettype wire
