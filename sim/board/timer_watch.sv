// Finds how far a timer's count could have been from where it was, up or down, on every clock of a
// trial, with no difference to the logic around it. It only looks, and only while a trial has
// left some room. Its parameters are those of icelcd_timer.
`default_nettype none
module timer_watch #(
    parameter integer       BITS        = 32,
    parameter integer       SHOWN_BITS  = 0,
    parameter integer       MARKS       = 1,
    parameter [8*MARKS-1:0] MARK_SHIFTS = 0
) (
    input wire                  clk_i,
    input wire [BITS-1:0]       count_i,
    input wire                  load_i,
    input wire                  read_i,
    input wire [BITS*MARKS-1:0] marks_i
);
    wire [31:0] most_count /* verilator public_flat_rd */ = 32'({BITS{1'b1}});
    reg  [63:0] room_q     /* verilator public_flat_rw */;  // upward in the high half

    // What is left of `room` if the count must stay from `lowest` to `highest`.
    function automatic [63:0] kept_within(input [63:0] room, input [31:0] lowest, highest);
        reg [31:0] up = highest - 32'(count_i), down = 32'(count_i) - lowest;

        return {up < room[63:32] ? up : room[63:32], down < room[31:0] ? down : room[31:0]};
    endfunction

    function automatic [63:0] kept_to_side(input [63:0] room, input [31:0] mark, input [7:0] shift);
        reg [31:0] first = mark << shift, last = first | ~(~32'd0 << shift);

        if (32'(count_i) < first) return kept_within(room, 32'd0, first - 32'd1);
        if (32'(count_i) > last) return kept_within(room, last + 32'd1, most_count);
        return kept_within(room, first, last);
    endfunction

    function automatic [63:0] kept_unnoticed(input [63:0] room);
        reg [31:0] hidden = load_i || read_i ? 32'd0 : most_count >> SHOWN_BITS;
        reg [63:0] left   = kept_within(room, 32'(count_i) & ~hidden, 32'(count_i) | hidden);

        for (integer mark = 0; mark < MARKS; mark++)
            left = kept_to_side(left, 32'(marks_i[BITS * mark +: BITS]),
                                MARK_SHIFTS[8 * mark +: 8]);
        return left;
    endfunction

    always @(posedge clk_i) if (room_q != 64'd0) room_q <= kept_unnoticed(room_q);
endmodule

// A watch is named after the variable that it watches.
bind icelcd_timer timer_watch #(
    .BITS(BITS), .SHOWN_BITS(SHOWN_BITS), .MARKS(MARKS), .MARK_SHIFTS(MARK_SHIFTS)
) count_q_watch (.clk_i, .count_i(count_q), .load_i, .read_i, .marks_i);

// The uptime is the first word of a RAM, and passes through that RAM's output register.
bind icelcd_counters timer_watch counts_watch (
    .clk_i, .count_i(counts[0]), .load_i('0), .read_i(fetch_i), .marks_i('0));
bind icelcd_counters timer_watch word_q_watch (
    .clk_i, .count_i(word_q), .load_i('0), .read_i(fetched_q), .marks_i('0));
