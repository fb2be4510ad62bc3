// Backlight PWM at 3.9 kHz. Level 0 is dark and 255 is steadily on.
`default_nettype none
module icelcd_backlight (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       us_tick_i,
    input  wire [7:0] level_i,
    output reg        pwm_o
);
    reg [7:0] phase_q;

    always @(posedge clk_i) begin
        if (rst_i) begin
            phase_q <= 8'd0;
            pwm_o   <= 1'b0;
        end else if (us_tick_i) begin
            phase_q <= phase_q == 8'd254 ? 8'd0 : phase_q + 8'd1;
            pwm_o   <= phase_q < level_i;
        end
    end
endmodule
`default_nettype wire
