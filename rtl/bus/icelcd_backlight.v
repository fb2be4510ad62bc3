// Backlight PWM at 3.9 kHz. Level 0 is dark and 255 is steadily on.
`default_nettype none
module icelcd_backlight (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       us_tick_i,
    input  wire [7:0] level_i,
    output reg        pwm_o
);
    // A steady light needs no count, and so does not interrupt the virtual board's skipping.
    wire       counts = us_tick_i && level_i != 8'd0 && level_i != 8'd255;
    wire       is_last_us, is_lit;
    wire [1:0] unused_comparisons;
    wire [7:0] unused_count;

    icelcd_timer #(.BITS(8), .MARKS(2)) phase_us (
        .clk_i(clk_i), .load_i(rst_i || (counts && is_last_us)), .value_i(8'd0),
        .step_i(counts), .addend_i(8'd1),
        .marks_i({8'd254, level_i}), .at_o({is_last_us, unused_comparisons[0]}),
        .below_o({unused_comparisons[1], is_lit}), .read_i(1'b0), .count_o(unused_count));

    always @(posedge clk_i) begin
        if (rst_i)          pwm_o <= 1'b0;
        else if (us_tick_i) pwm_o <= is_lit;
    end
endmodule
`default_nettype wire
