// Builds an arriving frame in its slot. A request for the ring carries only the run of the body
// that changed, so the newest frame's body is copied first, while the head is still on the wire.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_writer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        opened_i,         // a request of any kind begins, and ends any copy
    input  wire        copies_i,
    input  wire        payload_valid_i,  // of a request that carries a frame
    input  wire [7:0]  payload_at_i,
    input  wire [15:0] payload_word_i,
    output reg         queued_o,
    output wire        fits_o,           // the run stayed within the body

    output reg         copying_o,
    output reg  [7:0]  copy_at_o,
    input  wire [15:0] copy_word_i,      // one clock after copy_at_o

    output reg         write_o,
    output reg  [7:0]  write_at_o,
    output reg  [15:0] write_word_o
);
    localparam [7:0] BODY_BYTES = `ICELCD_BODY_BYTES;
    localparam [7:0] LAST_AT    = `ICELCD_FRAME_HEAD_BYTES + BODY_BYTES - 8'd1;
    localparam [7:0] RUN_AT     = `ICELCD_SEND_HEAD + `ICELCD_FRAME_HEAD_BYTES;

    reg [7:0] run_index_q;
    reg       overran_q;
    reg       fetched_q;  // copy_word_i belongs just before copy_at_o

    // The copy outruns any SCK. Asking anyway frees the ring's safety from that race.
    assign fits_o = !overran_q && !copying_o && !fetched_q;

    // The body is a whole number of sixteens, and four bits compare in one LUT.
    wire past_body = run_index_q[7:4] >= BODY_BYTES[7:4];

    task take_word;
        begin
            write_word_o <= payload_word_i;
            if (payload_at_i == `ICELCD_SEND_QUEUED)    queued_o <= payload_word_i[0];
            if (payload_at_i == `ICELCD_SEND_RUN_START) run_index_q <= payload_word_i[7:0];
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
        {write_o, fetched_q} <= 2'b00;
        if (rst_i) begin
            copying_o <= 1'b0;
        end else if (opened_i) begin
            {copying_o, copy_at_o, overran_q} <= {copies_i, `ICELCD_FRAME_HEAD_BYTES, 1'b0};
        end else if (payload_valid_i) begin
            // The wire cannot wait, so the copy steps back and fetches its word again.
            if (fetched_q) {copying_o, copy_at_o} <= {1'b1, copy_at_o - 8'd1};
            take_word;
        end else begin
            if (fetched_q)
                {write_o, write_at_o, write_word_o} <= {1'b1, copy_at_o - 8'd1, copy_word_i};
            if (copying_o) {copying_o, copy_at_o} <= {copy_at_o != LAST_AT, copy_at_o + 8'd1};
            fetched_q <= copying_o;
        end
    end
endmodule
`default_nettype wire
