// Fetches the head of the frame on show. A cursor or shift that DDRAM does not have reads as zero,
// so that no host can make the engine send an invalid address.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_head (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        two_line_i,
    input  wire        two_halves_i,
    input  wire        is_idle_frame_i,    // which brings only its control, cursor and shift
    input  wire        may_have_tracks_i,
    input  wire        load_i,
    output reg         loaded_o,           // for one clock

    output reg         fetch_o,
    output reg  [2:0]  at_o,
    input  wire        stalled_i,
    input  wire [15:0] word_i,             // one clock after a fetch that was not stalled

    output reg  [30:0] hold_us_o,
    output reg         follows_o,
    output reg         ends_loop_o,
    output reg         has_tracks_o,
    output reg         bank_o,
    output reg  [5:0]  control_o,          // display, underline, blink; the first half's are lowest
    output reg  [6:0]  cursor_o,
    output wire [6:0]  shift_o,
    output reg  [7:0]  backlight_o
);
    // Their low bits are zeros, and four bits compare in one LUT.
    localparam [7:0] DDRAM_CELLS = 8'd80, LINE_CELLS = 8'd40;

    reg       fetched_q;  // word_i belongs just before at_o
    reg [6:0] shift_q;

    wire [2:0] fetched_at = at_o - 3'd1;
    wire [7:0] value      = word_i[7:0];
    wire [6:0] cells      = value[7:4] < DDRAM_CELLS[7:4] ? value[6:0] : 7'd0;

    // The mode may change after the frame has come up.
    assign shift_o = two_line_i && shift_q[6:3] >= LINE_CELLS[6:3] ? 7'd0 : shift_q;

    always @(posedge clk_i) begin
        fetched_q <= fetch_o && !stalled_i;
        loaded_o  <= fetched_q && !fetch_o;
        if (fetched_q) case (fetched_at)
            `ICELCD_FRAME_CONTROL: begin
                control_o <= {two_halves_i ? word_i[10:8] : 3'd0, value[2:0]};
                if (!is_idle_frame_i) begin
                    follows_o    <= value[`ICELCD_CONTROL_FOLLOWS_BIT];
                    ends_loop_o  <= value[`ICELCD_CONTROL_ENDS_LOOP_BIT];
                    has_tracks_o <= value[`ICELCD_CONTROL_TRACKS_BIT] && may_have_tracks_i;
                    bank_o       <= value[`ICELCD_CONTROL_BANK_BIT];
                end
            end
            `ICELCD_FRAME_CURSOR:    cursor_o <= cells;
            `ICELCD_FRAME_SHIFT:     shift_q <= cells;
            `ICELCD_FRAME_BACKLIGHT: if (!is_idle_frame_i) backlight_o <= value;
            default:                 if (!is_idle_frame_i) hold_us_o <= {hold_us_o[22:0], value};
        endcase
        if (fetch_o && !stalled_i) begin
            fetch_o <= at_o != 3'd7;
            at_o    <= at_o + 3'd1;
        end
        if (load_i) begin
            fetch_o <= 1'b1;
            at_o    <= 3'd0;
        end
        if (rst_i) begin
            fetch_o      <= 1'b0;
            fetched_q    <= 1'b0;
            loaded_o     <= 1'b0;
            has_tracks_o <= 1'b0;
            control_o    <= 6'd0;
            shift_q      <= 7'd0;
            backlight_o  <= 8'd0;
        end
    end

    wire unused = &word_i[15:11];
endmodule
`default_nettype wire
