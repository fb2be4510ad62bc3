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

    reg [TOP_BIT:0] cycle_q;
    reg [9:0]       us_q;

    always @(posedge clk_i) begin
        us_o <= 1'b0;
        ms_o <= 1'b0;
        if (rst_i) begin
            cycle_q <= {TOP_BIT + 1{1'b0}};
            us_q    <= 10'd0;
        end else if (cycle_q == LAST_CYCLE[TOP_BIT:0]) begin
            us_o    <= 1'b1;
            ms_o    <= us_q == 10'd999;
            cycle_q <= {TOP_BIT + 1{1'b0}};
            us_q    <= us_q == 10'd999 ? 10'd0 : us_q + 10'd1;
        end else begin
            cycle_q <= cycle_q + 1'b1;
        end
    end
endmodule
`default_nettype wire
