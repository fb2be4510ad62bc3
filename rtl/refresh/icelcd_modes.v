// Brings the display's shift, and each half's display control, up to date.
`default_nettype none
module icelcd_modes #(
    parameter [0:0] HAS_SHIFT = 1'b1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        two_line_i,
    input  wire [6:0]  shift_i,
    input  wire [5:0]  control_i,  // display, underline, blink; the first half's are the low three
    input  wire        homed_i,    // the shift is undone, and the control is in doubt
    input  wire        start_i,
    output wire        busy_o,

    output wire        valid_o,
    input  wire        ready_i,
    output wire [15:0] data_o
);
    localparam [2:0] IDLE = 3'd0, AIM = 3'd1, CHOOSE = 3'd2, LEFT = 3'd4, RIGHT = 3'd5,
                     CONTROL = 3'd6;

    reg [2:0] state_q;
    reg [6:0] shift_q, leftward_cells_q;
    reg [5:0] control_q;
    reg       control_known_q;

    wire [6:0] line_cells = two_line_i ? 7'd40 : 7'd80;

    assign busy_o  = state_q != IDLE;
    assign valid_o = state_q[2];
    assign data_o  = state_q == CONTROL ? {5'b00001, control_i[5:3], 5'b00001, control_i[2:0]}
                                        : {2{state_q == LEFT ? 8'h18 : 8'h1C}};

    always @(posedge clk_i) begin
        case (state_q)
            IDLE: if (start_i) state_q <= AIM;
            AIM: begin
                leftward_cells_q <= shift_i - shift_q + (shift_i < shift_q ? line_cells : 7'd0);
                state_q          <= CHOOSE;
            end
            CHOOSE: state_q <= leftward_cells_q > line_cells >> 1          ? RIGHT :
                               leftward_cells_q != 7'd0                    ? LEFT :
                               !control_known_q || control_q != control_i ? CONTROL : IDLE;
            LEFT: if (ready_i) begin
                state_q <= AIM;
                shift_q <= shift_q >= line_cells - 7'd1 ? 7'd0 : shift_q + 7'd1;
            end
            RIGHT: if (ready_i) begin
                state_q <= AIM;
                shift_q <= (shift_q == 7'd0 ? line_cells : shift_q) - 7'd1;
            end
            default: if (ready_i) begin
                state_q         <= IDLE;
                control_q       <= control_i;
                control_known_q <= 1'b1;
            end
        endcase
        if (!HAS_SHIFT) leftward_cells_q <= 7'd0;
        if (rst_i || homed_i) begin
            state_q         <= IDLE;
            shift_q         <= 7'd0;
            control_known_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
