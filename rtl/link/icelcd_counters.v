// Counts events for the host. The counts are words of a RAM, and take turns at one adder.
`default_nettype none
module icelcd_counters (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [5:0]  events_i,   // for one clock each; bit n counts in word n
    input  wire        fetch_i,    // for two clocks, since the first may meet a write
    input  wire [2:0]  word_at_i,
    output reg  [31:0] word_o      // a clock later
);
    (* no_rw_check, ram_style = "block" *) reg [31:0] counts [0:7];

    integer at;
    initial for (at = 0; at < 8; at = at + 1) counts[at] = 32'd0;

    reg [5:0] pending_q;
    reg [2:0] adding_at_q;
    reg       adding_q;

    function [2:0] lowest(input [4:0] bits);
        lowest = bits[0] ? 3'd0 : bits[1] ? 3'd1 : bits[2] ? 3'd2 :
                 bits[3] ? 3'd3 : bits[4] ? 3'd4 : 3'd5;
    endfunction

    wire starts = pending_q != 6'd0 && !adding_q && !fetch_i;

    always @(posedge clk_i) begin
        if (adding_q && !rst_i) counts[adding_at_q] <= word_o + 32'd1;
        if (fetch_i || starts)  word_o <= counts[fetch_i ? word_at_i : lowest(pending_q[4:0])];
        if (starts)             adding_at_q <= lowest(pending_q[4:0]);
        pending_q <= (adding_q ? pending_q & ~(6'd1 << adding_at_q) : pending_q) | events_i;
        adding_q  <= starts;
        if (rst_i) {pending_q, adding_q} <= 7'd0;
    end
endmodule
`default_nettype wire
