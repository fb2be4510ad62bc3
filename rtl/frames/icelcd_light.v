// The light's level: the idle rule's while that dims, else the host's override, else the frame's.
`default_nettype none
module icelcd_light (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       set_i,            // override it with set_level_i
    input  wire [7:0] set_level_i,
    input  wire       frame_taken_i,    // ends the override
    input  wire       frame_came_up_i,
    input  wire [7:0] frame_level_i,
    input  wire       dims_i,
    input  wire [7:0] dim_level_i,
    output reg        overridden_o,
    output reg  [7:0] override_level_o,
    output wire [7:0] level_o
);
    // The override's level stays until a frame comes up, or the old frame's light would flash.
    reg shows_override_q;

    assign level_o = dims_i ? dim_level_i : shows_override_q ? override_level_o : frame_level_i;

    always @(posedge clk_i) begin
        if (frame_taken_i)                    overridden_o     <= 1'b0;
        if (frame_came_up_i && !overridden_o) shows_override_q <= 1'b0;
        if (set_i) begin
            overridden_o     <= 1'b1;
            shows_override_q <= 1'b1;
            override_level_o <= set_level_i;
        end
        if (rst_i) begin
            overridden_o     <= 1'b0;
            shows_override_q <= 1'b0;
            override_level_o <= 8'd0;
        end
    end
endmodule
`default_nettype wire
