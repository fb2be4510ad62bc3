// Fetches the head of the frame that has just come up. A cursor or shift that DDRAM does not have
// reads as zero, so that no host can make the engine send an invalid address.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_head (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        two_line_i,
    input  wire        two_halves_i,
    input  wire        keeps_light_i,
    input  wire        load_i,
    output reg         loaded_o,      // for one clock

    output reg         fetch_o,
    output reg  [2:0]  at_o,
    input  wire        stalled_i,
    input  wire [15:0] word_i,        // one clock after a fetch that was not stalled

    output reg  [30:0] hold_us_o,
    output reg         follows_o,
    output reg         ends_loop_o,
    output reg  [5:0]  control_o,     // display, underline, blink; the first half's are lowest
    output reg  [6:0]  cursor_o,
    output wire [6:0]  shift_o,
    output reg  [7:0]  backlight_o
);
    // Their low bits are zeros, and four bits compare in one LUT.
    localparam [7:0] DDRAM_CELLS = 8'd80, LINE_CELLS = 8'd40;

    reg       fetched_q;  // word_i belongs just before at_o
    reg [6:0] shift_q;

    // The mode may change after the frame has come up.
    assign shift_o = two_line_i && shift_q[6:3] >= LINE_CELLS[6:3] ? 7'd0 : shift_q;

    function [6:0] in_ddram(input [7:0] cells);
        in_ddram = cells[7:4] < DDRAM_CELLS[7:4] ? cells[6:0] : 7'd0;
    endfunction

    task take(input [2:0] at, input [7:0] value);
        case (at)
            `ICELCD_FRAME_CONTROL: begin
                follows_o   <= value[`ICELCD_CONTROL_FOLLOWS_BIT];
                ends_loop_o <= value[`ICELCD_CONTROL_ENDS_LOOP_BIT];
                control_o   <= {two_halves_i ? word_i[10:8] : 3'd0, value[2:0]};
            end
            `ICELCD_FRAME_CURSOR: cursor_o <= in_ddram(value);
            `ICELCD_FRAME_SHIFT:  shift_q <= in_ddram(value);
            `ICELCD_FRAME_BACKLIGHT: begin
                if (!keeps_light_i) backlight_o <= value;
                loaded_o <= 1'b1;
            end
            default: hold_us_o <= {hold_us_o[22:0], value};
        endcase
    endtask

    always @(posedge clk_i) begin
        {loaded_o, fetched_q} <= 2'b00;
        if (fetched_q) take(at_o - 3'd1, word_i[7:0]);
        if (fetch_o && !stalled_i) {fetch_o, fetched_q, at_o} <= {at_o != 3'd7, 1'b1, at_o + 3'd1};
        if (load_i) {fetch_o, at_o} <= {1'b1, 3'd0};
        if (rst_i) {fetch_o, fetched_q, loaded_o, control_o, shift_q, backlight_o} <= 24'd0;
    end

    wire unused = &word_i[15:11];
endmodule
`default_nettype wire
