// One pulse on E or E2 with its setup, hold and period, and the turning of the data lines around a
// read. Each phase ends only when its count has reached the register as it then stands.
`default_nettype none
module icelcd_strobe #(
    parameter integer BITS = 8  // or fewer
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [BITS-1:0] setup_cycles_i,
    input  wire [BITS-1:0] pulse_cycles_i,
    input  wire [BITS-1:0] hold_cycles_i,
    input  wire [BITS-1:0] period_cycles_i,
    input  wire [BITS-1:0] release_cycles_i,  // how long the LCD may go on driving after a read

    input  wire       valid_i,
    output wire       ready_o,
    input  wire       second_half_i,     // pulse E2
    input  wire       rs_i,
    input  wire       read_i,
    input  wire [7:0] data_i,
    input  wire       may_rise_i,
    input  wire       park_i,            // with no request, turn the lines back toward the LCD
    output wire       parked_o,
    output wire       falling_o,         // the pulse ends at the next clock edge

    output reg        e_o,
    output reg        e2_o,
    output reg        rs_o,
    output reg        rw_o,
    output reg        outward_o,         // the translator's direction
    output reg        drive_o,
    output reg  [7:0] data_o
);
    localparam [2:0] REST = 3'd0, TURN_IN = 3'd1, TURN_OUT = 3'd2, DRIVE = 3'd3, SETUP = 3'd4,
                     PULSE = 3'd5, HAND_OVER = 3'd6;
    localparam [BITS-1:0] ONE = 1;

    reg [2:0] state_q;
    reg       requested_q;         // the turn outward leads to a pulse
    reg       second_half_q;
    reg [BITS-1:0] phase_cycles_q;      // since setup began, E rose or E fell
    reg [BITS-1:0] since_rise_cycles_q;

    initial {e_o, e2_o, rs_o, rw_o, outward_o, drive_o, data_o} = 14'd0;

    // count >= limit, with no carry chain, so that a constant limit takes only a LUT or two. A bit
    // in which the count is ahead outweighs all the bits below it.
    function reached(input [BITS-1:0] count, input [BITS-1:0] limit);
        reg [BITS-1:0] ahead;
        begin
            ahead   = count & ~limit;
            ahead   = ahead | ahead >> 1;
            ahead   = ahead | ahead >> 2;
            ahead   = ahead | ahead >> 4;
            reached = (limit & ~count & ~ahead) == 0;
        end
    endfunction

    wire is_set_up  = reached(phase_cycles_q, setup_cycles_i);
    wire has_pulsed = reached(phase_cycles_q, pulse_cycles_i);
    wire has_held   = reached(phase_cycles_q, hold_cycles_i);
    wire released   = reached(phase_cycles_q, release_cycles_i);
    wire has_cycled = reached(since_rise_cycles_q, period_cycles_i);

    assign ready_o   = state_q == REST && has_held;
    assign parked_o  = ready_o && drive_o;
    assign falling_o = state_q == PULSE && has_pulsed;

    task begin_phase(input [2:0] state);
        begin
            state_q        <= state;
            phase_cycles_q <= ONE;
        end
    endtask

    task take_request;
        begin
            rs_o          <= rs_i;
            data_o        <= data_i;
            second_half_q <= second_half_i;
            requested_q   <= 1'b1;
            if (read_i != rw_o) begin
                drive_o <= 1'b0;
                rw_o    <= 1'b0;
                state_q <= read_i ? TURN_IN : TURN_OUT;
            end else if (rw_o && second_half_i != second_half_q) begin
                state_q <= HAND_OVER;  // one half lets go of the lines before the other is read
            end else begin
                begin_phase(SETUP);
            end
        end
    endtask

    always @(posedge clk_i) begin
        // Each count rests once it has passed all its limits, so it cannot wrap.
        if (!(is_set_up && has_pulsed && has_held && released))
            phase_cycles_q <= phase_cycles_q + ONE;
        if (!has_cycled) since_rise_cycles_q <= since_rise_cycles_q + ONE;

        case (state_q)
            REST: if (ready_o) begin
                if (valid_i) begin
                    take_request;
                end else if (park_i && rw_o) begin
                    state_q     <= TURN_OUT;
                    rw_o        <= 1'b0;
                    requested_q <= 1'b0;
                end
            end
            SETUP: if (may_rise_i && is_set_up && has_cycled) begin
                e_o                 <= !second_half_q;
                e2_o                <= second_half_q;
                since_rise_cycles_q <= ONE;
                begin_phase(PULSE);
            end
            PULSE: if (falling_o) begin
                e_o  <= 1'b0;
                e2_o <= 1'b0;
                begin_phase(REST);
            end
            TURN_IN: begin
                outward_o <= 1'b0;
                rw_o      <= 1'b1;
                begin_phase(SETUP);
            end
            TURN_OUT: if (released) begin
                state_q   <= DRIVE;
                outward_o <= 1'b1;
            end
            DRIVE: begin
                drive_o <= 1'b1;
                if (requested_q) begin_phase(SETUP);
                else             state_q <= REST;
            end
            default: if (released) begin_phase(SETUP);
        endcase

        // Reset matches the flops' power-up zeros, and drives nothing until the lines have turned.
        if (rst_i) begin
            e_o                 <= 1'b0;
            e2_o                <= 1'b0;
            rw_o                <= 1'b0;
            outward_o           <= 1'b0;
            drive_o             <= 1'b0;
            requested_q         <= 1'b0;
            since_rise_cycles_q <= ONE;
            begin_phase(TURN_OUT);
        end
    end

`ifdef ICELCD_PROVE_STROBE
`include "strobe.vh"
`endif
endmodule
`default_nettype wire
