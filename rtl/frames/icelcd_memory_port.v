// The host's reads and writes of the memory by byte. A write's data is staged in the ring's free
// buffer and copied after the commit, a byte a clock. That ends within four bytes of SPI, before
// the next request can bring an address or need the buffer.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_memory_port (
    input  wire        clk_i,
    input  wire        rst_i,

    // icelcd_requests and icelcd_replies describe these.
    input  wire [7:0]  opcode_i,
    input  wire        payload_valid_i,
    input  wire [7:0]  payload_at_i,
    input  wire [23:0] last_bytes_i,
    input  wire        commit_i,
    output wire        impossible_o,
    input  wire        reply_fetch_i,
    input  wire        replies_status_i,

    input  wire [3:0]  free_buffer_i,
    output reg         fetch_o,          // word at_o of buffer_o, which is written a clock later
    output reg  [3:0]  buffer_o,
    output reg  [7:0]  at_o,

    output wire        read_o,
    output reg         write_o,
    output reg  [16:0] address_o
);
    localparam [7:0] ADDRESS_END = `ICELCD_ADDRESS_BYTES - 1;

    // The payload is staged as a frame's is, from the head on.
    localparam [7:0] FIRST_AT = `ICELCD_WRITE_DATA - `ICELCD_SEND_HEAD;

    reg [7:0] last_at_q;
    reg       beyond_q, was_reading_q;

    wire is_read     = opcode_i == `ICELCD_OP_READ_MEMORY;
    wire is_write    = opcode_i == `ICELCD_OP_WRITE_MEMORY;
    wire has_address = payload_valid_i &&
                       (is_read ? payload_at_i == `ICELCD_READ_ADDRESS + ADDRESS_END
                                : is_write && payload_at_i == `ICELCD_WRITE_ADDRESS + ADDRESS_END);

    assign impossible_o = (is_read || is_write) && beyond_q;
    assign read_o       = is_read && reply_fetch_i && !replies_status_i;

    always @(posedge clk_i) begin
        write_o       <= fetch_o;
        was_reading_q <= read_o;
        if (write_o || (was_reading_q && !read_o)) address_o <= address_o + 17'd1;
        if (has_address) begin
            address_o <= last_bytes_i[16:0];
            beyond_q  <= last_bytes_i[23:17] != 7'd0;
        end
        if (fetch_o) begin
            fetch_o <= at_o != last_at_q;
            at_o    <= at_o + 8'd1;
        end
        if (commit_i && is_write) begin
            fetch_o   <= 1'b1;
            buffer_o  <= free_buffer_i;
            at_o      <= FIRST_AT;
            last_at_q <= payload_at_i - `ICELCD_SEND_HEAD;
        end
        if (rst_i) begin
            fetch_o <= 1'b0;
            write_o <= 1'b0;
        end
    end
endmodule
`default_nettype wire
