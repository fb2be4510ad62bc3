// The only source of the parallel pins, with every input free: any request at any time, and timing
// registers that may change on every clock. The properties look only at the pins.
`include "reset.vh"

function [7:0] f_older(input [7:0] age);
    f_older = age == 8'd255 ? age : age + 8'd1;
endfunction

function [7:0] f_least(input [7:0] a, input [7:0] b);
    f_least = a < b ? a : b;
endfunction

wire        f_e     = e_o || e2_o;
wire [11:0] f_lines = {rs_o, rw_o, outward_o, drive_o, data_o};
reg  [11:0] f_last_lines;
reg         f_last_e, f_last_drive, f_last_outward, f_has_risen;
reg         f_last_e2, f_read_e2;
reg  [7:0]  f_last_setup, f_last_pulse, f_last_period;
reg  [7:0]  f_lines_age, f_rise_age, f_fall_age, f_read_age;
reg  [7:0]  f_least_hold, f_least_release;  // the lowest since E was last high

wire f_rose    = f_e && !f_last_e;
wire f_fell    = !f_e && f_last_e;
wire f_changed = f_lines != f_last_lines;
wire f_reading = f_e && rw_o;

always @(posedge clk_i) begin
    {f_last_lines, f_last_e, f_last_drive, f_last_outward} <= {f_lines, f_e, drive_o, outward_o};
    {f_last_setup, f_last_pulse, f_last_period} <= {setup_cycles_i, pulse_cycles_i, period_cycles_i};
    f_lines_age     <= f_changed ? 8'd1 : f_older(f_lines_age);
    f_rise_age      <= f_rose ? 8'd1 : f_older(f_rise_age);
    f_fall_age      <= f_e ? 8'd0 : f_older(f_fall_age);
    f_read_age      <= f_reading ? 8'd0 : f_older(f_read_age);
    f_least_hold    <= f_e ? hold_cycles_i : f_least(f_least_hold, hold_cycles_i);
    f_least_release <= f_reading ? release_cycles_i : f_least(f_least_release, release_cycles_i);
    f_last_e2 <= e2_o;
    if (f_reading) f_read_e2 <= e2_o;
    if (f_rose) f_has_risen <= 1'b1;
    if (rst_i) {f_has_risen, f_least_hold, f_least_release} <= 17'd0;
end

`ifdef COVERS
always @* if (f_running) begin
    assert (!(f_rose && f_has_risen && f_last_setup == 8'd3 && f_lines_age == 8'd3));
    assert (!(f_rose && f_has_risen && f_last_period == 8'd9 && f_rise_age == 8'd9));
    assert (!(f_fell && f_last_pulse == 8'd4 && f_rise_age == 8'd4 && rw_o));
    assert (!(f_changed && f_least_hold == 8'd3 && f_fall_age == 8'd3));
    assert (!(outward_o && f_least_release == 8'd5 && f_read_age == 8'd5));
    assert (!(f_rose && e2_o && rw_o && !f_read_e2 && f_least_release == 8'd6));
end
`else
always @* if (f_running) begin
    if (f_rose)                assert (!f_changed && f_lines_age >= f_last_setup);
    if (f_rose && f_has_risen) assert (f_rise_age >= f_last_period);
    if (f_fell)                assert (f_rise_age >= f_last_pulse);
    if (f_changed)             assert (!f_e && !f_last_e && f_fall_age >= f_least_hold);

    // Nothing drives toward the LCD from the start of a read until its release time has passed,
    // and the FPGA lets go a clock before the translator turns, and drives a clock after.
    if (outward_o)             assert (!rw_o && f_read_age >= f_least_release);
    if (drive_o)               assert (outward_o && f_last_outward);
    if (!outward_o)            assert (!f_last_drive);
    if (f_e && !rw_o)          assert (drive_o);

    // One pulse is on one line, and one half lets go before the other is read.
    assert (!(e_o && e2_o));
    if (f_e && f_last_e)             assert (e2_o == f_last_e2);
    if (f_rose && e2_o != f_read_e2) assert (f_read_age >= f_least_release);
`ifdef FALSE_PROPERTY
    if (f_fell)                assert (f_rise_age > f_last_pulse);
`endif
end

// Lemmas for the induction: how the states and counters stand to the pins.
wire [7:0] f_next_lines_age = f_changed ? 8'd1 : f_older(f_lines_age);
wire [7:0] f_next_rise_age  = f_rose ? 8'd1 : f_older(f_rise_age);
wire       f_held           = f_fall_age >= f_least_hold;
wire       f_released       = f_read_age >= f_least_release;
wire [2:0] f_turn           = {rw_o, outward_o, drive_o};

always @* if (f_running) begin
    assert (f_e == (state_q == PULSE) && state_q <= HAND_OVER && (!f_e || e2_o == second_half_q));
    if (state_q == HAND_OVER) assert (rw_o);
    if (!f_e && state_q != HAND_OVER && state_q != TURN_OUT && second_half_q != f_read_e2)
        assert (f_released);
    assert (state_q == TURN_IN || state_q == DRIVE ? f_turn == 3'b010 :
            state_q == TURN_OUT ? f_turn == 3'b000 : f_turn == 3'b011 || f_turn == 3'b100);
    if (f_has_risen || f_rose)   assert (since_rise_cycles_q <= f_next_rise_age);
    if (state_q == SETUP)        assert (phase_cycles_q <= f_next_lines_age);
    if (state_q == PULSE)        assert (phase_cycles_q <= f_next_rise_age);
    if (state_q == REST)         assert (f_held || phase_cycles_q <= f_older(f_fall_age));
    if (state_q != REST && !f_e) assert (f_held && !f_last_e);
    if (state_q == TURN_OUT || state_q == HAND_OVER || (state_q == REST && rw_o))
        assert (f_released || phase_cycles_q <= f_older(f_read_age));
end
`endif
