// Builds an arriving frame where it is to stay. A request for the ring carries only the run of the
// body that changed, so the newest frame's body is copied first, while the head is on the wire.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_writer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        opened_i,         // a request of any kind begins, and ends any copy
    input  wire        copies_i,
    input  wire        clears_tracks_i,  // the head's bit for tracks is stored as zero
    input  wire        is_raw_i,         // no frame: all is stored in order, from the head on
    input  wire        payload_valid_i,  // of a request that is to be stored
    input  wire [7:0]  payload_at_i,
    input  wire [15:0] payload_word_i,
    output reg         queued_o,
    output reg         has_tracks_o,
    output wire        fits_o,           // the run stayed within the body

    output reg         copying_o,
    output reg  [7:0]  copy_at_o,
    input  wire        stalled_i,
    input  wire [15:0] copy_word_i,      // one clock after copy_at_o, if that was not stalled

    output reg         write_o,
    output reg  [7:0]  write_at_o,
    output reg  [15:0] write_word_o
);
    localparam [7:0]  BODY_BYTES  = `ICELCD_BODY_BYTES;
    localparam [7:0]  LAST_AT     = `ICELCD_FRAME_HEAD_BYTES + BODY_BYTES - 8'd1;
    localparam [7:0]  RUN_AT      = `ICELCD_SEND_HEAD + `ICELCD_FRAME_HEAD_BYTES;
    localparam [7:0]  CONTROL_AT  = `ICELCD_SEND_HEAD + `ICELCD_FRAME_CONTROL;
    localparam [15:0] TRACKS_BITS = 16'h0101 << `ICELCD_CONTROL_TRACKS_BIT;

    reg [7:0] run_index_q;
    reg       overran_q;
    reg       fetched_q;  // copy_word_i belongs just before copy_at_o

    // The copy outruns any SCK. Asking anyway frees the ring's safety from that race.
    assign fits_o = !overran_q && !copying_o && !fetched_q;

    // The body is a whole number of sixteens, and four bits compare in one LUT.
    wire past_body = run_index_q[7:4] >= BODY_BYTES[7:4];

    wire        is_control = payload_at_i == CONTROL_AT;
    wire [15:0] cleared    = is_control && clears_tracks_i ? TRACKS_BITS : 16'd0;
    wire [15:0] word       = payload_word_i & ~cleared;

    task take_word;
        begin
            write_word_o <= word;
            if (payload_at_i == `ICELCD_SEND_QUEUED)    queued_o <= word[0];
            if (payload_at_i == `ICELCD_SEND_RUN_START) run_index_q <= is_raw_i ? 8'd0 : word[7:0];
            if (is_control) has_tracks_o <= word[`ICELCD_CONTROL_TRACKS_BIT];
            if (payload_at_i >= RUN_AT) begin
                write_o     <= !past_body;
                write_at_o  <= `ICELCD_FRAME_HEAD_BYTES + run_index_q;
                run_index_q <= run_index_q + 8'd1;
                if (past_body) overran_q <= 1'b1;
            end else begin
                write_o    <= payload_at_i >= `ICELCD_SEND_HEAD;
                write_at_o <= payload_at_i - `ICELCD_SEND_HEAD;
            end
        end
    endtask

    always @(posedge clk_i) begin
        write_o   <= 1'b0;
        fetched_q <= 1'b0;
        if (rst_i) begin
            copying_o <= 1'b0;
        end else if (opened_i) begin
            copying_o <= copies_i;
            copy_at_o <= `ICELCD_FRAME_HEAD_BYTES;
            overran_q <= 1'b0;
        end else if (payload_valid_i) begin
            // The wire cannot wait, so the copy steps back and fetches its word again.
            if (fetched_q) begin
                copying_o <= 1'b1;
                copy_at_o <= copy_at_o - 8'd1;
            end
            take_word;
        end else begin
            if (fetched_q) begin
                write_o      <= 1'b1;
                write_at_o   <= copy_at_o - 8'd1;
                write_word_o <= copy_word_i;
            end
            if (copying_o && !stalled_i) begin
                fetched_q <= 1'b1;
                copying_o <= copy_at_o != LAST_AT;
                copy_at_o <= copy_at_o + 8'd1;
            end
        end
    end
endmodule
`default_nettype wire
