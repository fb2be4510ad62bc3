// Which frame a request reads: for its reply, or to fill in the body of the frame that it brings.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_reader (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ms_tick_i,

    // icelcd_requests and icelcd_replies describe these.
    input  wire        selected_i,
    input  wire [7:0]  opcode_i,
    input  wire        paired_i,
    input  wire        opened_i,
    input  wire [8:0]  reply_at_i,

    input  wire [10:0] shown_location_i,
    input  wire [10:0] sought_location_i,
    input  wire [3:0]  newest_buffer_i,
    input  wire        tracks_in_use_i,
    output reg  [10:0] location_o,
    output wire [7:0]  at_o,              // the word that the reply needs
    output wire        wants_shown_body_o,
    output wire        holds_pass_o       // begin none, or the reply would mix two steps
);
    // A reply takes under 2 ms. The limit is for a host that stops half-way.
    localparam [1:0] MOST_HOLD_MS = 2'd3;

    reg [1:0] hold_ms_q;

    wire is_read_shown = opcode_i == `ICELCD_OP_READ_SHOWN;

    assign at_o               = paired_i ? reply_at_i[8:1] : reply_at_i[7:0];
    assign wants_shown_body_o = is_read_shown && at_o >= `ICELCD_FRAME_HEAD_BYTES;
    assign holds_pass_o       = hold_ms_q != 2'd0;

    always @(posedge clk_i) begin
        // A pass that began just before the hold may still bring up another frame.
        if (opened_i || holds_pass_o)
            location_o <= is_read_shown                    ? shown_location_i :
                          opcode_i == `ICELCD_OP_READ_LOOP ? sought_location_i
                                                           : {7'd0, newest_buffer_i};
        if (ms_tick_i && holds_pass_o)                    hold_ms_q <= hold_ms_q - 2'd1;
        if (opened_i && is_read_shown && tracks_in_use_i) hold_ms_q <= MOST_HOLD_MS;
        if (rst_i || !selected_i)                         hold_ms_q <= 2'd0;
    end
endmodule
`default_nettype wire
