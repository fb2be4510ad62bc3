// One-clock pulses every microsecond and every millisecond.
`default_nettype none
module icelcd_ticks #(
    parameter integer CLOCK_MHZ = 12  // up to 128
) (
    input  wire clk_i,
    input  wire rst_i,
    output reg  us_o,
    output reg  ms_o
);
    localparam integer LAST_CYCLE = CLOCK_MHZ - 1;
    localparam integer TOP_BIT    = $clog2(CLOCK_MHZ) - 1;

    reg  [TOP_BIT:0] cycle_q;
    wire             ends_us = cycle_q == LAST_CYCLE[TOP_BIT:0];
    wire             is_last_us, unused_below;
    wire [9:0]       unused_count;

    icelcd_timer #(.BITS(10)) microseconds (
        .clk_i(clk_i), .load_i(rst_i || (ends_us && is_last_us)), .value_i(10'd0),
        .step_i(ends_us), .addend_i(10'd1),
        .marks_i(10'd999), .at_o(is_last_us), .below_o(unused_below),
        .read_i(1'b0), .count_o(unused_count));

    always @(posedge clk_i) begin
        us_o    <= !rst_i && ends_us;
        ms_o    <= !rst_i && ends_us && is_last_us;
        cycle_q <= rst_i || ends_us ? {TOP_BIT + 1{1'b0}} : cycle_q + 1'b1;
    end
endmodule
`default_nettype wire
