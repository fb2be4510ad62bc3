// One operation at a time: its strobes, on the pins or through a backpack, and then the wait for
// the controller, timed or by its busy flag. The halves of a 40x4 each get their byte in turn, and
// execute side by side.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_bus #(
    parameter integer CLOCK_MHZ   = 12,
    parameter integer STROBE_BITS = 8   // fewer, where the strobe's times are small constants
) (
    input  wire        clk_i,
    input  wire        rst_i,

    // These may change only while idle_o is high.
    input  wire        through_backpack_i,
    input  wire        eight_bit_i,
    input  wire        two_halves_i,
    input  wire        may_read_i,
    input  wire        busy_pause_i,
    input  wire [5*STROBE_BITS-1:0] strobe_cycles_i,  // setup, pulse, hold, period, release
    input  wire [47:0] wait_cycles_i,      // after an instruction, data, and Clear in sixteens

    input  wire        valid_i,            // may be withdrawn before it is taken
    output wire        ready_o,            // the last operation has reached the controller
    output wire        idle_o,             // and it has had its time, and R/W is low
    output reg         quiet_o,            // and so would a Clear or Home, had noise made it one
    input  wire        rs_i,
    input  wire [15:0] data_i,             // the first half's byte is the low one
    input  wire        verify_i,           // read, and compare with data_i
    input  wire        five_bits_i,        // no datasheet promises that more of CGRAM reads back
    input  wire        lone_strobe_i,      // the high nibble alone, even on four lines
    input  wire        poll_i,             // wait by the busy flag, where it can be read
    input  wire [1:0]  wait_i,             // otherwise by this time

    input  wire        measure_i,          // since_sent_cycles_o is wanted with status_read_o
    output wire [19:0] since_sent_cycles_o,
    output reg  [7:0]  byte_read_o,        // each of the next four is high for one clock
    output reg         status_read_o,
    output reg         flag_fell_o,
    output reg         timed_out_o,
    output reg         mismatch_o,

    output wire        backpack_valid_o,   // a strobe; all else stays until backpack_done_i
    output wire        backpack_second_half_o,
    output wire        backpack_rs_o,
    output wire [3:0]  backpack_nibble_o,
    output wire [12:0] backpack_left_cycles_o,  // until E may rise; known in a strobe
    input  wire        backpack_done_i,

    output wire        e_o,
    output wire        e2_o,
    output wire        rs_o,
    output wire        rw_o,
    output wire        outward_o,
    output wire        drive_o,
    output wire [7:0]  data_o,
    input  wire [7:0]  lines_i
);
    localparam [2:0] IDLE = 3'd0, REQUEST = 3'd1, FALL = 3'd2, SETTLE = 3'd3, SAMPLE = 3'd4;
    // Hitachi asks for over 4.1 ms between the first steps of a reset.
    localparam integer RESET_CYCLES = 4500 * CLOCK_MHZ;
    // Longer than Clear at 100 kHz and than a controller's own power-on reset.
    localparam integer TIMEOUT_CYCLES = 12000 * CLOCK_MHZ;
    // The next operation is taken this many bits' worth of cycles early, so that its setup overlaps
    // the end of the wait.
    localparam integer EARLY_BITS = $clog2(CLOCK_MHZ + 4),
                       EARLY_BACKPACK_BITS = $clog2(128 * CLOCK_MHZ);

    reg [2:0]  state_q;
    reg        rs_q, verify_q, five_bits_q, lone_q, poll_q;
    reg [15:0] data_q;
    reg [1:0]  wait_q;
    reg        second_half_q, low_nibble_q;
    reg        polling_q;  // the operation has gone out, and these strobes read the status
    reg        is_last_strobe_q;  // of the operation; settled long before its pulse
    reg        waiting_q, nearly_over_q, clear_is_over_q, too_long_q;
    reg [7:0]  lines_q, sample_q;
    reg [8:0]  spent_cycles_q;

    wire [STROBE_BITS-1:0] setup_cycles, pulse_cycles, hold_cycles, period_cycles, release_cycles;

    assign {setup_cycles, pulse_cycles, hold_cycles, period_cycles, release_cycles} =
        strobe_cycles_i;

    wire [19:0] clear_cycles = {wait_cycles_i[15:0], 4'd0};
    wire [7:0]  half_byte    = second_half_q ? data_q[15:8] : data_q[7:0];
    wire [3:0]  nibble       = low_nibble_q ? half_byte[3:0] : half_byte[7:4];
    wire        ends_byte    = eight_bit_i || lone_q || low_nibble_q;
    wire        is_last_half = second_half_q || !two_halves_i;
    wire        reading      = (verify_q || polling_q) && may_read_i;
    wire        strobe_ready, parked, falling;

    assign ready_o = state_q == IDLE && nearly_over_q;
    assign idle_o  = state_q == IDLE && !waiting_q && parked;

    assign backpack_valid_o       = state_q == REQUEST;
    assign backpack_second_half_o = second_half_q;
    assign backpack_rs_o          = rs_q;
    assign backpack_nibble_o      = nibble;

    icelcd_strobe #(.BITS(STROBE_BITS)) pulses (
        .clk_i(clk_i), .rst_i(rst_i),
        .setup_cycles_i(setup_cycles), .pulse_cycles_i(pulse_cycles), .hold_cycles_i(hold_cycles),
        .period_cycles_i(period_cycles), .release_cycles_i(release_cycles),
        .valid_i(state_q == REQUEST && !through_backpack_i), .ready_o(strobe_ready),
        .second_half_i(second_half_q), .rs_i(rs_q && !polling_q), .read_i(reading),
        .data_i({nibble, half_byte[3:0]}), .may_rise_i(polling_q || !waiting_q),
        .park_i(state_q == IDLE && !valid_i), .parked_o(parked), .falling_o(falling),
        .e_o(e_o), .e2_o(e2_o), .rs_o(rs_o), .rw_o(rw_o), .outward_o(outward_o),
        .drive_o(drive_o), .data_o(data_o));

    // The timers start afresh on every clock of the last pulse, and so count from its fall without
    // having to foresee it.
    wire pulsing  = through_backpack_i ? state_q == REQUEST && backpack_done_i : e_o || e2_o;
    wire executes = pulsing && is_last_strobe_q;
    wire samples  = state_q == SAMPLE && may_read_i;
    wire is_done  = samples && polling_q && !low_nibble_q && !sample_q[7];

    // ---- The time since the controller began to execute ----
    wire       keeps_time = !clear_is_over_q || polling_q;
    wire       at_clear_time, at_timeout;
    wire [1:0] unused_below_times;

    icelcd_timer #(.BITS(20), .MARKS(2), .MARK_SHIFTS({8'd4, 8'd4})) since_sent (
        .clk_i(clk_i), .load_i(rst_i || executes), .value_i(20'd0),
        .step_i(keeps_time), .addend_i(20'd1),
        .marks_i({clear_cycles >> 4, TIMEOUT_CYCLES[19:0] >> 4}),
        .at_o({at_clear_time, at_timeout}), .below_o(unused_below_times),
        .read_i(is_done || (measure_i && status_read_o)), .count_o(since_sent_cycles_o));

    // ---- The wait before the next pulse ----
    // KS0066 controllers want half an oscillator period from the flag's fall to the next fall of
    // E. An instruction lasts at least ten periods, so a sixteenth of the time just measured is
    // enough whatever the oscillator. The coming pulse is part of it, as is the time since the
    // sample.
    wire [16:0] pause_cycles = {1'b0, since_sent_cycles_o[19:4]} - {8'd0, spent_cycles_q};
    wire        pauses       = is_done && busy_pause_i && !pause_cycles[16];

    // The wait in a reset is either of its two times, or more.
    wire [19:0] timed_cycles = wait_q == `ICELCD_WAIT_COMMAND ? {4'd0, wait_cycles_i[47:32]} :
                               wait_q == `ICELCD_WAIT_DATA    ? {4'd0, wait_cycles_i[31:16]} :
                               wait_q == `ICELCD_WAIT_CLEAR   ? clear_cycles :
                                                                clear_cycles | RESET_CYCLES[19:0];
    wire        starts_wait  = executes && !poll_q;
    wire        is_last_cycle, is_early, is_early_for_backpack;
    wire [2:0]  unused_below_waits;
    wire [6:0]  unused_left_cycles;
    wire [12:0] left_cycles;

    icelcd_timer #(
        .BITS(20), .MARKS(3), .MARK_SHIFTS({EARLY_BACKPACK_BITS[7:0], EARLY_BITS[7:0], 8'd1})
    ) left (
        .clk_i(clk_i), .load_i(starts_wait || pauses),
        .value_i(samples ? {4'd0, pause_cycles[15:0]} : timed_cycles),
        .step_i(waiting_q), .addend_i(-20'd1),
        .marks_i(60'd0), .at_o({is_early_for_backpack, is_early, is_last_cycle}),
        .below_o(unused_below_waits), .read_i(backpack_valid_o && through_backpack_i),
        .count_o({unused_left_cycles, left_cycles}));

    assign backpack_left_cycles_o = waiting_q ? left_cycles : 13'd0;

    // ---- The operation's strobes ----
    wire [7:0] byte_read = low_nibble_q ? {byte_read_o[7:4], sample_q[7:4]} : sample_q;

    task take_operation;
        begin
            state_q       <= REQUEST;
            rs_q          <= rs_i;
            data_q        <= data_i;
            wait_q        <= wait_i;
            verify_q      <= verify_i;
            five_bits_q   <= five_bits_i;
            lone_q        <= lone_strobe_i;
            poll_q        <= poll_i && may_read_i && !lone_strobe_i;
            polling_q     <= 1'b0;
            second_half_q <= 1'b0;
            low_nibble_q  <= 1'b0;
        end
    endtask

    task end_strobe(input is_busy);
        begin
            state_q      <= REQUEST;
            low_nibble_q <= !ends_byte;
            if (ends_byte && is_busy) begin
                if (too_long_q) state_q <= IDLE;
                timed_out_o <= too_long_q;
            end else if (ends_byte) begin
                second_half_q <= !is_last_half;
                if (is_last_half) begin
                    polling_q   <= poll_q;
                    flag_fell_o <= polling_q;
                    if (polling_q || !poll_q) state_q <= IDLE;
                end
            end
        end
    endtask

    task take_sample;
        begin
            byte_read_o   <= byte_read;
            status_read_o <= ends_byte && polling_q;
            mismatch_o    <= ends_byte && !polling_q &&
                             ((byte_read ^ half_byte) & (five_bits_q ? 8'h1F : 8'hFF)) != 8'd0;
            end_strobe(polling_q && byte_read[7]);
        end
    endtask

    always @(posedge clk_i) begin
        mismatch_o       <= 1'b0;
        status_read_o    <= 1'b0;
        flag_fell_o      <= 1'b0;
        timed_out_o      <= 1'b0;
        quiet_o          <= idle_o && clear_is_over_q && !valid_i && !rst_i;
        is_last_strobe_q <= ends_byte && is_last_half && !polling_q;
        if (keeps_time && at_clear_time) clear_is_over_q <= 1'b1;
        if (keeps_time && at_timeout)    too_long_q      <= 1'b1;
        if (!waiting_q || (through_backpack_i ? is_early_for_backpack : is_early))
            nearly_over_q <= 1'b1;
        waiting_q <= starts_wait || pauses || (waiting_q && !is_last_cycle);
        if (executes) begin
            clear_is_over_q <= 1'b0;
            too_long_q      <= 1'b0;
            if (starts_wait) nearly_over_q <= 1'b0;
        end
        case (state_q)
            IDLE: if (valid_i && nearly_over_q) take_operation;
            REQUEST: if (!through_backpack_i) begin
                if (strobe_ready) state_q <= FALL;
            end else if (backpack_done_i) begin
                end_strobe(1'b0);
            end
            // The busy flag changes at any time, so the lines pass through two flops.
            FALL: if (falling) begin
                lines_q <= lines_i;
                if (reading) state_q <= SETTLE;
                else         end_strobe(1'b0);
            end
            SETTLE: begin
                state_q        <= SAMPLE;
                sample_q       <= lines_q;
                spent_cycles_q <= {{9 - STROBE_BITS{1'b0}}, pulse_cycles} + 9'd3;
            end
            default: if (samples) take_sample;
        endcase
        if (rst_i) begin
            state_q         <= IDLE;
            polling_q       <= 1'b0;
            waiting_q       <= 1'b0;
            nearly_over_q   <= 1'b0;
            clear_is_over_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
