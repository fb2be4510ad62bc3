// Runs one part of the script that starts the controller and brings it back into step: Hitachi's,
// or one that the host has sent for another controller.
`default_nettype none
`include "icelcd_protocol.vh"
`include "refresh/icelcd_jobs.vh"
module icelcd_script (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        eight_bit_i,
    input  wire        two_line_i,
    input  wire        has_own_script_i,
    output reg  [3:0]  step_at_o,
    input  wire [15:0] own_step_i,  // one clock after step_at_o

    input  wire [2:0]  start_i,     // an ICELCD_PART_, for one clock
    output wire        busy_o,

    output reg         valid_o,
    input  wire        ready_i,
    output reg         lone_strobe_o,
    output reg  [1:0]  wait_o,
    output reg  [7:0]  data_o
);
    localparam [2:0] START = `ICELCD_PART_START, RESYNC = `ICELCD_PART_RESYNC,
                     HOME = `ICELCD_PART_HOME, BOTH = START | RESYNC, NEVER = 3'b000;
    localparam [1:0] QUICK = `ICELCD_WAIT_COMMAND, SLOW = `ICELCD_WAIT_CLEAR;
    localparam [0:0] LONE = 1'b1, WHOLE = 1'b0;

    reg [2:0] part_q;  // NEVER while idle
    reg       fetched_q;

    assign busy_o = part_q != NEVER || valid_o;

    function [15:0] step(input [2:0] parts, input lone, input [1:0] wait_kind, input [7:0] data);
        step = {1'b0, parts, 1'b0, lone, wait_kind, data};
    endfunction

    // On four lines, 3 3 3 2 passes through one-line mode and 3 8 2 does not. Half-way through a
    // byte, the first nibble of either may complete a Return Home. The low lines carry N even in a
    // lone nibble, so a display that is wired on all eight keeps its lines.
    wire [3:0] low      = {two_line_i, 3'd0};
    wire       by_3_8_2 = two_line_i && !eight_bit_i;

    function [15:0] hitachi_step(input [3:0] at);
        case (at)
            4'd0,
            4'd1:    hitachi_step = step(START, LONE, `ICELCD_WAIT_RESET, {4'h3, low});
            4'd2:    hitachi_step = step(RESYNC, LONE, SLOW, {4'h3, low});
            4'd3:    hitachi_step = step(RESYNC, LONE, QUICK, {by_3_8_2 ? 4'h8 : 4'h3, low});
            4'd4:    hitachi_step = step(by_3_8_2 ? START : BOTH, LONE, QUICK, {4'h3, low});
            4'd5:    hitachi_step = step(eight_bit_i ? NEVER : BOTH, LONE, QUICK, {4'h2, low});
            4'd6:    hitachi_step = step(BOTH, WHOLE, QUICK, {3'b001, eight_bit_i, low});
            4'd7:    hitachi_step = step(START, WHOLE, QUICK, 8'h08);
            4'd8:    hitachi_step = step(START, WHOLE, SLOW, 8'h01);
            4'd9:    hitachi_step = step(BOTH, WHOLE, QUICK, 8'h06);
            4'd10:   hitachi_step = step(HOME, WHOLE, SLOW, 8'h02);
            default: hitachi_step = 16'd0;
        endcase
    endfunction

    task take_step(input [15:0] word);
        begin
            valid_o       <= (word & {1'b0, part_q, 12'd0}) != 16'd0;
            lone_strobe_o <= word[`ICELCD_STEP_LONE_BIT];
            wait_o        <= word[`ICELCD_STEP_WAIT_BIT +: 2];
            data_o        <= word[7:0];
            step_at_o     <= step_at_o + 4'd1;
            if (step_at_o == 4'd15) part_q <= NEVER;
        end
    endtask

    always @(posedge clk_i) begin
        if (rst_i) begin
            part_q    <= NEVER;
            valid_o   <= 1'b0;
            step_at_o <= 4'd0;
            fetched_q <= 1'b0;
        end else if (valid_o) begin
            valid_o <= !ready_i;
        end else if (part_q == NEVER) begin
            part_q <= start_i;
        end else begin
            if (fetched_q)
                take_step(has_own_script_i ? own_step_i : hitachi_step(step_at_o));
            fetched_q <= !fetched_q;
        end
    end
endmodule
`default_nettype wire
