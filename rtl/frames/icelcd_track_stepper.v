// Keeps each track's step and the time left in it. Every millisecond it counts the times down.
// Only on start_i does it read the bank, and move each track that is due on by one step.
`default_nettype none
`include "icelcd_protocol.vh"
`include "frames/icelcd_track_state.vh"
module icelcd_track_stepper (
    input  wire        clk_i,
    input  wire        rst_i,       // stops the tracks, and forgets their serials
    input  wire        ms_tick_i,
    input  wire        bank_i,
    input  wire [7:0]  room_ms_i,
    input  wire        start_i,
    output reg         done_o,      // for one clock
    output reg         due_o,       // some track's step is over
    output reg         has_room_o,  // none will be within room_ms_i

    output wire        access_o,
    output wire        write_o,
    output reg  [16:0] address_o,   // always even
    output wire [15:0] number_o,
    input  wire        stalled_i,
    input  wire [15:0] number_i     // one clock after an access that was not stalled
);
    // A track takes these in order, with one word of the memory each. A millisecond's count leaves
    // out those that concern the descriptor.
    localparam [3:0] IDLE = 4'd0, BEGIN_TRACK = 4'd1, READ_SERIAL = 4'd2, LOAD_SERIAL = 4'd3,
                     LOAD_LEFT_LOW = 4'd4, LOAD_LEFT_HIGH = 4'd5, LOAD_STEP = 4'd6,
                     READ_STEPS = 4'd7, SAVE_STEP = 4'd8, SAVE_SERIAL = 4'd9,
                     READ_LAST_HOLD = 4'd10, READ_HOLDS = 4'd11, ADD_LOW = 4'd12, ADD_HIGH = 4'd13,
                     SAVE_LEFT_LOW = 4'd14, SAVE_LEFT_HIGH = 4'd15;
    localparam [31:0] MINUS_1_MS = -32'd1000;
    localparam [16:0] STATES     = `ICELCD_MEMORY_ENGINE;

    reg [3:0]  state_q;
    reg        accessed_q;   // number_i is this state's word
    reg        tick_waits_q, start_waits_q;
    reg        counting_q;   // this round is a millisecond's
    reg [2:0]  track_q;
    reg [7:0]  running_q;    // the tracks whose state in the memory is valid
    reg        continues_q;  // this one keeps its step and its time
    reg        adds_q;       // its time changes in this round
    reg [7:0]  serial_q;
    reg [8:0]  step_q;       // once saved, the index of its hold
    reg [16:2] hold_at_q;
    reg [31:0] left_us_q;    // negative once the step is over; its halves take turns at one adder
    reg        carry_q;

    // Each field of a descriptor starts in the low byte of one word, where only bit 0 can be set.
    reg        field_top_q;
    wire [8:0] field = {field_top_q, number_i[15:8]};

    wire [16:3] descriptor = {5'd0, bank_i, 5'd0, track_q};
    wire [16:3] saved      = {STATES[16:6], track_q};

    always @* case (state_q)
        READ_SERIAL:                    address_o = {descriptor, 3'd0};
        READ_STEPS:                     address_o = {descriptor, 3'd2};
        READ_LAST_HOLD:                 address_o = {descriptor, 3'd4};
        READ_HOLDS:                     address_o = {descriptor, 3'd6};
        ADD_LOW:                        address_o = {hold_at_q, 2'd2};
        ADD_HIGH:                       address_o = {hold_at_q, 2'd0};
        LOAD_SERIAL, SAVE_SERIAL:       address_o = {saved, `ICELCD_SAVED_SERIAL};
        LOAD_STEP, SAVE_STEP:           address_o = {saved, `ICELCD_SAVED_STEP};
        LOAD_LEFT_LOW, SAVE_LEFT_LOW:   address_o = {saved, `ICELCD_SAVED_LEFT_LOW};
        default:                        address_o = {saved, `ICELCD_SAVED_LEFT_HIGH};
    endcase

    wire loads_left = state_q == LOAD_LEFT_LOW || state_q == LOAD_LEFT_HIGH;
    wire adds_left  = state_q == ADD_LOW || state_q == ADD_HIGH;
    wire saves_left = state_q == SAVE_LEFT_LOW || state_q == SAVE_LEFT_HIGH;

    assign access_o = state_q != IDLE && state_q != BEGIN_TRACK && !accessed_q;
    assign write_o  = state_q == SAVE_STEP || state_q == SAVE_SERIAL || saves_left;
    assign number_o = saves_left ? left_us_q[15:0]
                                 : {7'd0, step_q[8], state_q == SAVE_STEP ? step_q[7:0] : serial_q};

    wire [15:0] change = !counting_q        ? number_i :
                         state_q == ADD_LOW ? MINUS_1_MS[15:0] : MINUS_1_MS[31:16];
    wire [15:0] addend = loads_left && continues_q ? number_i :
                         adds_left && adds_q       ? change : 16'd0;
    wire [16:0] sum    = {1'b0, left_us_q[15:0]} + {1'b0, addend} + {16'd0, carry_q};

    // The count stops 1.05 s behind: more than that is never made up.
    wire is_over    = left_us_q[31];
    wire far_behind = is_over && !left_us_q[20];
    wire ends_soon  = left_us_q[31:18] == 14'd0 && left_us_q[17:10] < room_ms_i;

    task end_track;
        begin
            track_q <= track_q + 3'd1;
            state_q <= track_q == 3'd7 ? IDLE : BEGIN_TRACK;
            done_o  <= track_q == 3'd7 && !counting_q;
        end
    endtask

    task take_word;
        case (state_q)
            READ_SERIAL: begin
                serial_q    <= number_i[15:8];
                field_top_q <= number_i[0];
            end
            LOAD_SERIAL: continues_q <= running_q[track_q] && number_i[7:0] == serial_q;
            LOAD_STEP: begin
                step_q <= continues_q ? number_i[8:0] + {8'd0, is_over} : 9'd0;
                adds_q <= counting_q ? !far_behind : is_over || !continues_q;
                if (counting_q) state_q <= ADD_LOW;
            end
            READ_STEPS: begin
                if (step_q >= field) step_q <= 9'd0;
                running_q[track_q] <= field != 9'd0;
                field_top_q        <= number_i[0];
            end
            READ_LAST_HOLD: begin
                if (step_q >= field) step_q <= field;
                field_top_q <= number_i[0];
            end
            READ_HOLDS: hold_at_q <= {field_top_q, number_i[15:2]} + {6'd0, step_q};
            SAVE_LEFT_LOW: if (running_q[track_q]) begin
                if (is_over)   due_o      <= 1'b1;
                if (ends_soon) has_room_o <= 1'b0;
            end
            SAVE_LEFT_HIGH: end_track;
            default: ;
        endcase
    endtask

    always @(posedge clk_i) begin
        done_o     <= 1'b0;
        accessed_q <= access_o && !stalled_i;
        if (state_q == IDLE) begin
            if (tick_waits_q) begin
                state_q      <= BEGIN_TRACK;
                counting_q   <= 1'b1;
                tick_waits_q <= 1'b0;
            end else if (start_waits_q) begin
                state_q       <= BEGIN_TRACK;
                counting_q    <= 1'b0;
                start_waits_q <= 1'b0;
                due_o         <= 1'b0;
                has_room_o    <= 1'b1;
            end
        end else if (state_q == BEGIN_TRACK) begin
            left_us_q   <= 32'd0;
            carry_q     <= 1'b0;
            continues_q <= 1'b1;
            if (!counting_q)             state_q <= READ_SERIAL;
            else if (running_q[track_q]) state_q <= LOAD_LEFT_LOW;
            else                         end_track;
        end else if (accessed_q) begin
            state_q <= state_q + 4'd1;
            if (loads_left || adds_left || saves_left) begin
                left_us_q <= {sum[15:0], left_us_q[31:16]};
                carry_q   <= sum[16] && state_q == ADD_LOW;
            end
            take_word;
        end
        if (ms_tick_i && running_q != 8'd0) tick_waits_q <= 1'b1;
        if (start_i) start_waits_q <= 1'b1;
        if (rst_i) begin
            state_q       <= IDLE;
            accessed_q    <= 1'b0;
            tick_waits_q  <= 1'b0;
            start_waits_q <= 1'b0;
            track_q       <= 3'd0;
            running_q     <= 8'd0;
            done_o        <= 1'b0;
            due_o         <= 1'b0;
            has_room_o    <= 1'b1;
        end
    end
endmodule
`default_nettype wire
