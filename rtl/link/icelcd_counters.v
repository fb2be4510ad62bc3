// Counts events for the host. The counts are words of a RAM, and take turns at one adder.
`default_nettype none
module icelcd_counters (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [5:0]  events_i,   // for one clock each; bit n counts in word n
    input  wire        fetch_i,    // for two clocks, since the first may meet a write
    input  wire [2:0]  word_at_i,
    output wire [31:0] word_o      // a clock later, and unknown at other times
);
    (* no_rw_check, ram_style = "block" *) reg [31:0] counts [0:7];

    integer at;
    initial for (at = 0; at < 8; at = at + 1) counts[at] = 32'd0;

    reg [31:0] word_q;
    reg [5:0]  pending_q;
    reg [2:0]  adding_at_q;
    reg        adding_q, fetched_q;

    // The first count is of microseconds, and is hidden as an icelcd_timer's is.
    assign word_o = fetched_q ? word_q : 32'bx;

    function [2:0] lowest(input [4:0] bits);
        lowest = bits[0] ? 3'd0 : bits[1] ? 3'd1 : bits[2] ? 3'd2 :
                 bits[3] ? 3'd3 : bits[4] ? 3'd4 : 3'd5;
    endfunction

    wire       starts  = pending_q != 6'd0 && !adding_q && !fetch_i;
    wire [2:0] next_at = lowest(pending_q[4:0]);

    always @(posedge clk_i) begin
        if (adding_q && !rst_i) counts[adding_at_q] <= word_q + 32'd1;
        if (fetch_i || starts)  word_q <= counts[fetch_i ? word_at_i : next_at];
        if (starts)             adding_at_q <= next_at;
        pending_q <= (adding_q ? pending_q & ~(6'd1 << adding_at_q) : pending_q) | events_i;
        adding_q  <= starts;
        fetched_q <= fetch_i;
        if (rst_i) begin
            pending_q <= 6'd0;
            adding_q  <= 1'b0;
        end
    end
endmodule
`default_nettype wire
