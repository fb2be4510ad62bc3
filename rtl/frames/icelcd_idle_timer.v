// Notices that no key was pressed for a set time and, unless the rule counts only keys, that the
// host has shown nothing new.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_idle_timer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ms_tick_i,
    input  wire        commit_i,
    input  wire [31:0] arguments_i,      // of OP_IDLE
    input  wire        host_is_active_i,
    input  wire        key_pressed_i,
    input  wire        host_listens_i,   // else only a rule that counts keys sees a press
    output reg         has_rule_o,
    output reg  [31:0] rule_o,           // the last of those arguments
    output reg         idle_o,
    output wire        awaits_key_o,     // it is idle, and a press will do nothing but end that
    output wire        shows_o,          // the idle frame, once idle
    output wire        dims_o,           // to backlight_o, once idle
    output wire [7:0]  backlight_o
);
    reg [16:0] waited_s_q;
    reg [9:0]  ms_q;

    wire [16:0] limit_s   = rule_o[16:0];
    wire        since_key = rule_o[`ICELCD_IDLE_SINCE_KEY_BIT];
    wire        activity  = since_key ? key_pressed_i
                                      : host_is_active_i || (key_pressed_i && host_listens_i);

    assign awaits_key_o = idle_o && since_key;
    assign shows_o      = rule_o[`ICELCD_IDLE_SHOWS_BIT];
    assign dims_o       = rule_o[`ICELCD_IDLE_DIMS_BIT];
    assign backlight_o  = rule_o[31:24];

    always @(posedge clk_i) begin
        if (rst_i || commit_i || activity) begin
            idle_o     <= 1'b0;
            waited_s_q <= 17'd0;
            ms_q       <= 10'd0;
        end else if (ms_tick_i && limit_s != 17'd0) begin
            if (waited_s_q == limit_s) begin
                idle_o <= 1'b1;
            end else if (ms_q == 10'd999) begin
                waited_s_q <= waited_s_q + 17'd1;
                ms_q       <= 10'd0;
            end else begin
                ms_q <= ms_q + 10'd1;
            end
        end
        if (commit_i) begin
            has_rule_o <= 1'b1;
            rule_o     <= arguments_i;
        end
        if (rst_i) begin
            has_rule_o <= 1'b0;
            rule_o     <= 32'd0;
        end
    end
endmodule
`default_nettype wire
