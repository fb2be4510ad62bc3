// A display for your own logic, with no PC: write characters and glyph rows into a buffer, and the
// engine's refresher, repair and strobe keep the LCD showing it. Write-only, so ground R/W.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_text #(
    parameter integer CLOCK_MHZ = 12,    // 2 to 100; round up
    parameter integer COLUMNS   = 20,
    parameter integer ROWS      = 4,     // 1, 2 or 4, with at most 80 cells
    parameter [0:0]   EIGHT_BIT = 1'b0,  // else wire only lcd_data_o[7:4]
    // The defaults suit every Hitachi-like controller down to an oscillator of 190 kHz.
    parameter integer SETUP_NS   = 165,
    parameter integer PULSE_NS   = 505,
    parameter integer HOLD_NS    = 45,
    parameter integer CYCLE_NS   = 1225,
    parameter integer EXECUTE_US = 62,
    parameter integer CLEAR_US   = 2200,
    parameter [15:0]  REPAIR_MS  = 16'd650  // 0 for no repair
) (
    input  wire       clk_i,
    input  wire       rst_i,      // synchronous; hold it for 256 clocks after configuration

    input  wire       write_i,    // on any clock
    input  wire [7:0] address_i,  // row * COLUMNS + column; or 128 + 8 * glyph + its row
    input  wire [7:0] data_i,     // a character code, of which 0 to 7 are the glyphs; or five dots

    output wire       lcd_e_o,
    output wire       lcd_rs_o,
    output wire [7:0] lcd_data_o
);
    localparam integer SETUP = (SETUP_NS * CLOCK_MHZ + 999) / 1000,
                       PULSE = (PULSE_NS * CLOCK_MHZ + 999) / 1000,
                       HOLD = (HOLD_NS * CLOCK_MHZ + 999) / 1000,
                       CYCLE = (CYCLE_NS * CLOCK_MHZ + 999) / 1000,
                       EXECUTE = EXECUTE_US * CLOCK_MHZ, CLEAR16 = (CLEAR_US * CLOCK_MHZ + 15) / 16;

    localparam integer BITS = $clog2((SETUP | PULSE | HOLD | CYCLE | 1) + 1);
    localparam [7:0] WIDTH = COLUMNS[7:0];

    generate
        if (CLOCK_MHZ < 2 || CLOCK_MHZ > 100) begin : bad_clock
            icelcd_CLOCK_MHZ_must_be_2_to_100 stop ();
        end
        if ((ROWS != 1 && ROWS != 2 && ROWS != 4) || COLUMNS < 1 || ROWS * COLUMNS > 80)
        begin : bad_size
            icelcd_ROWS_must_be_1_2_or_4_with_at_most_80_cells stop ();
        end
        if (BITS > 8 || (EXECUTE | CLEAR16) > 65535) begin : bad_time
            icelcd_a_time_is_too_long_to_count stop ();
        end
    endgenerate

    // Where an address lies in a frame's body: CGRAM, and then DDRAM with rows 0, 2, 1, 3.
    function [7:0] index_of(input [7:0] address);
        reg [7:0] row;
        begin
            index_of = address[7:6] == 2'b10 ? {2'b00, address[5:0]} : 8'hFF;
            for (row = 8'd0; row < ROWS[7:0]; row = row + 8'd1)
                if (address >= row * WIDTH && address < (row + 8'd1) * WIDTH)
                    index_of = address + (`ICELCD_BODY_DDRAM + row % 8'd2 * 8'd40 -
                                          (row - row / 8'd2) * WIDTH);
        end
    endfunction

    reg [7:0] buffer [0:255];
    reg [7:0] wanted_q;
    reg       changed_q;

    integer at;
    initial for (at = 0; at < 256; at = at + 1) buffer[at] = at < `ICELCD_BODY_DDRAM ? 8'd0 : " ";

    wire       ms_tick, advance;
    wire [7:0] index;
    wire [7:0] write_index = index_of(address_i);

    always @(posedge clk_i) begin
        if (write_i && !rst_i) buffer[write_index] <= data_i;
        wanted_q  <= buffer[index];
        changed_q <= rst_i || write_i || (changed_q && !advance);
    end

    wire        valid, ready, quiet, rs, lone_strobe;
    wire [15:0] data;
    wire [1:0]  wait_kind;

    // What a host, a second half, reading or a backpack would use is left open.
    // verilator lint_off PINCONNECTEMPTY
    icelcd_ticks #(.CLOCK_MHZ(CLOCK_MHZ)) ticks (
        .clk_i(clk_i), .rst_i(rst_i), .us_o(), .ms_o(ms_tick));

    icelcd_refresher #(.HAS_SHIFT(1'b0)) refresher (
        .clk_i(clk_i), .rst_i(rst_i), .ms_tick_i(ms_tick),
        .eight_bit_i(EIGHT_BIT), .two_line_i(ROWS > 1), .two_halves_i(1'b0), .long_lines_i(1'b0),
        .may_read_i(1'b0), .repair_ms_i(REPAIR_MS), .power_on_4ms_i(8'd0), .has_own_script_i(1'b0),
        .step_at_o(), .own_step_i(16'd0), .stand_back_i(1'b0), .between_jobs_o(), .upset_i(1'b0),
        .plugged_i(1'b0), .restart_i(1'b0), .resyncing_o(),
        .due_i(changed_q), .has_room_i(1'b1), .advance_o(advance), .loaded_i(1'b1),
        .control_i(6'b000100), .cursor_i(7'd0), .shift_i(7'd0), .fetch_o(), .index_o(index),
        .stalled_i(1'b0), .wanted_i({8'd0, wanted_q}),
        .valid_o(valid), .ready_i(ready), .quiet_i(quiet), .rs_o(rs), .data_o(data), .verify_o(),
        .five_bits_o(), .lone_strobe_o(lone_strobe), .poll_o(), .wait_o(wait_kind),
        .flag_fell_i(1'b0), .timed_out_i(1'b0), .drawing_o(), .unsettled_o(), .busy_stuck_o(),
        .frame_shown_o(), .round_done_o());

    icelcd_bus #(.CLOCK_MHZ(CLOCK_MHZ), .STROBE_BITS(BITS)) bus (
        .clk_i(clk_i), .rst_i(rst_i), .through_backpack_i(1'b0), .eight_bit_i(EIGHT_BIT),
        .two_halves_i(1'b0), .may_read_i(1'b0), .busy_pause_i(1'b0),
        .strobe_cycles_i({SETUP[BITS-1:0], PULSE[BITS-1:0], HOLD[BITS-1:0], CYCLE[BITS-1:0],
                          {BITS{1'b0}}}),
        .wait_cycles_i({{2{EXECUTE[15:0]}}, CLEAR16[15:0]}),
        .valid_i(valid), .ready_o(ready), .idle_o(), .quiet_o(quiet), .rs_i(rs), .data_i(data),
        .verify_i(1'b0), .five_bits_i(1'b0), .lone_strobe_i(lone_strobe), .poll_i(1'b0),
        .wait_i(wait_kind), .measure_i(1'b0), .since_sent_cycles_o(), .byte_read_o(),
        .status_read_o(), .flag_fell_o(), .timed_out_o(), .mismatch_o(), .backpack_valid_o(),
        .backpack_second_half_o(), .backpack_rs_o(), .backpack_nibble_o(),
        .backpack_left_cycles_o(), .backpack_done_i(1'b0),
        .e_o(lcd_e_o), .e2_o(), .rs_o(lcd_rs_o), .rw_o(), .outward_o(), .drive_o(),
        .data_o(lcd_data_o), .lines_i(8'd0));
    // verilator lint_on PINCONNECTEMPTY
endmodule
`default_nettype wire
