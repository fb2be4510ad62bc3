// Which frames of the loop memory play, and where the host may add others. A new loop is built in
// the lane that the playing one leaves free. icelcd_frame_store describes lanes and places.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_loop (
    input  wire        clk_i,
    input  wire        rst_i,

    // icelcd_requests describes these.
    input  wire [7:0]  opcode_i,
    input  wire        paired_i,
    input  wire        opened_i,
    input  wire [15:0] slot_i,           // its argument
    input  wire        commit_i,
    output wire        impossible_o,
    output reg         not_now_o,        // an OP_APPEND would touch a frame that is in use

    input  wire        idle_in_use_i,
    output wire [10:0] append_place_o,
    output wire [10:0] sought_place_o,   // in the loop that was last played

    output reg         playing_o,
    output reg  [8:0]  next_slot_o,
    input  wire        advance_i,        // to the loop's next frame
    input  wire        leave_i,          // to a frame of the ring
    input  wire        shown_is_last_i,  // for one clock, once its head is read
    output reg  [10:0] shown_place_o     // no lanes while the ring's frame is on show
);
    localparam [1:0] BOTH = 2'b11;

    reg [8:0] sought_slot_q;
    reg [1:0] append_lanes_q, built_lanes_q, played_lanes_q;
    reg       next_follows_shown_q;

    wire is_idle_slot = sought_slot_q == `ICELCD_IDLE_SLOT;

    assign append_place_o = {append_lanes_q, sought_slot_q};
    assign sought_place_o = {played_lanes_q, sought_slot_q};
    assign impossible_o   = (opcode_i == `ICELCD_OP_SEEK && slot_i > {7'd0, `ICELCD_IDLE_SLOT}) ||
                            (opcode_i == `ICELCD_OP_PLAY && slot_i >= {7'd0, `ICELCD_LOOP_SLOTS});

    task choose_lanes;
        reg [1:0] lanes, in_use;
        begin
            lanes  = paired_i || is_idle_slot ? BOTH : played_lanes_q == 2'b01 ? 2'b10 : 2'b01;
            in_use = shown_place_o[10:9] | (playing_o || advance_i ? played_lanes_q : 2'b00);
            append_lanes_q <= lanes;
            not_now_o      <= opcode_i == `ICELCD_OP_APPEND &&
                              (is_idle_slot ? idle_in_use_i : (lanes & in_use) != 2'b00);
        end
    endtask

    always @(posedge clk_i) begin
        if (opened_i) choose_lanes;
        if (leave_i) shown_place_o[10:9] <= 2'b00;
        if (advance_i) begin
            {shown_place_o, next_follows_shown_q} <= {played_lanes_q, next_slot_o, 1'b1};
            next_slot_o <= next_slot_o == `ICELCD_LOOP_SLOTS - 9'd1 ? 9'd0 : next_slot_o + 9'd1;
        end
        if (shown_is_last_i && next_follows_shown_q) next_slot_o <= 9'd0;
        if (commit_i) case (opcode_i)
            `ICELCD_OP_FRAME:  playing_o <= 1'b0;
            `ICELCD_OP_SEEK:   sought_slot_q <= slot_i[8:0];
            `ICELCD_OP_APPEND: if (!is_idle_slot)
                {sought_slot_q, built_lanes_q} <= {sought_slot_q + 9'd1, append_lanes_q};
            `ICELCD_OP_PLAY: begin
                {playing_o, played_lanes_q}         <= {1'b1, built_lanes_q};
                {next_slot_o, next_follows_shown_q} <= {slot_i[8:0], 1'b0};
            end
            default: ;
        endcase
        if (rst_i) begin
            {playing_o, not_now_o, shown_place_o, next_slot_o, sought_slot_q} <= 31'd0;
            {append_lanes_q, built_lanes_q, played_lanes_q}                   <= {3{BOTH}};
        end
    end
endmodule
`default_nettype wire
