// Notices that no frame has come and no key was pressed for a set time.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_idle_timer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ms_tick_i,
    input  wire        commit_i,
    input  wire [31:0] arguments_i,  // of OP_IDLE
    input  wire        activity_i,
    output reg         idle_o,
    output reg         shows_o,      // the idle frame, once idle
    output reg         dims_o,       // to backlight_o, once idle
    output reg  [7:0]  backlight_o
);
    reg [16:0] limit_s_q, waited_s_q;
    reg [9:0]  ms_q;

    always @(posedge clk_i) begin
        if (rst_i || commit_i || activity_i) begin
            {idle_o, waited_s_q, ms_q} <= 28'd0;
        end else if (ms_tick_i && limit_s_q != 17'd0) begin
            if (waited_s_q == limit_s_q) idle_o <= 1'b1;
            else if (ms_q == 10'd999)    {waited_s_q, ms_q} <= {waited_s_q + 17'd1, 10'd0};
            else                         ms_q <= ms_q + 10'd1;
        end
        if (commit_i) begin
            {backlight_o, limit_s_q} <= {arguments_i[31:24], arguments_i[16:0]};
            shows_o                  <= arguments_i[`ICELCD_IDLE_SHOWS_BIT];
            dims_o                   <= arguments_i[`ICELCD_IDLE_DIMS_BIT];
        end
        if (rst_i) {limit_s_q, shows_o, dims_o} <= 19'd0;
    end

    wire unused = &arguments_i[21:17];
endmodule
`default_nettype wire
