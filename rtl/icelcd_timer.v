// A count that may move on every clock or microsecond. The logic around it sees only how the count
// stands to its marks, its top SHOWN_BITS, and the rest while read_i is high. So the virtual board
// knows how far it can move each timer at once with nothing else noticing.
`default_nettype none
module icelcd_timer #(
    parameter integer       BITS        = 8,  // up to 32
    parameter integer       SHOWN_BITS  = 0,
    parameter integer       MARKS       = 1,
    parameter [8*MARKS-1:0] MARK_SHIFTS = 0   // a mark is compared with the count shifted right
) (
    input  wire                  clk_i,
    input  wire                  load_i,     // goes before step_i
    input  wire [BITS-1:0]       value_i,
    input  wire                  step_i,
    input  wire [BITS-1:0]       addend_i,

    input  wire [BITS*MARKS-1:0] marks_i,
    output wire [MARKS-1:0]      at_o,
    output wire [MARKS-1:0]      below_o,
    input  wire                  read_i,
    output wire [BITS-1:0]       count_o
);
    localparam [BITS-1:0] HIDDEN = {BITS{1'b1}} >> SHOWN_BITS;

    reg [BITS-1:0] count_q;

    always @(posedge clk_i) begin
        if (load_i)      count_q <= value_i;
        else if (step_i) count_q <= count_q + addend_i;
    end

    genvar mark;
    generate for (mark = 0; mark < MARKS; mark = mark + 1) begin : marks
        localparam [7:0] SHIFT = MARK_SHIFTS[8 * mark +: 8];

        assign at_o[mark]    = count_q >> SHIFT == marks_i[BITS * mark +: BITS];
        assign below_o[mark] = count_q >> SHIFT < marks_i[BITS * mark +: BITS];
    end endgenerate

    // Synthesis takes the unknown value for "don't care", so hiding the count costs nothing.
    wire [BITS-1:0] count_if_read = read_i ? count_q : {BITS{1'bx}};

    assign count_o = (count_q & ~HIDDEN) | (count_if_read & HIDDEN);
endmodule
`default_nettype wire
