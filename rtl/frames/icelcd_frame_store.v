// Every frame's bytes: the ring in block RAM, and the loop memory in one large single-port RAM. A
// word has two lanes. A 40x4's halves take one each; other displays keep two loops side by side.
// A place is two bits for its lanes in the loop memory, or zeros for the ring, and then its slot.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_store #(
    parameter [0:0] HAS_LOOPS = 1'b1
) (
    input  wire        clk_i,
    input  wire        write_i,
    input  wire [10:0] write_place_i,
    input  wire [7:0]  write_at_i,
    input  wire [15:0] write_word_i,
    input  wire        read_i,        // not of the loop memory, while that is written
    input  wire [10:0] read_place_i,
    input  wire [7:0]  read_at_i,
    output wire [15:0] read_word_o    // a clock later
);
    // In DDRAM order, which on a 20x4 is rows 0, 2, 1, 3. Smaller glass shows the rows' starts.
    localparam [8*80-1:0] GREETING = {"icelcd is ready     ", "ABCDEFGHIJKLMNOPQRST",
                                      "0123456789 no host  ", "abcdefghijklmnopqrst"};
    localparam integer DDRAM_AT = {24'd0, `ICELCD_FRAME_HEAD_BYTES + `ICELCD_BODY_DDRAM};

    // By byte and then by slot, which leaves no gaps. A slot is never read while it is written.
    (* no_rw_check *) reg [15:0] ring [0:160*16-1];

    integer at;
    initial begin
        for (at = 0; at < DDRAM_AT; at = at + 1) ring[16 * at] = 16'd0;
        ring[16 * `ICELCD_FRAME_CONTROL]   = 16'd1 << `ICELCD_CONTROL_DISPLAY_BIT;
        ring[16 * `ICELCD_FRAME_BACKLIGHT] = 16'd255;
        for (at = 0; at < 80; at = at + 1)
            ring[16 * (DDRAM_AT + at)] = {" ", GREETING[8 * (79 - at) +: 8]};
    end

    wire [1:0] write_lanes = write_i ? write_place_i[10:9] : 2'b00;
    reg  [1:0] read_lanes_q;
    reg [15:0] ring_word_q, loop_word_q;

    assign read_word_o = read_lanes_q == 2'b00 ? ring_word_q :
                         read_lanes_q[0]       ? loop_word_q : {2{loop_word_q[15:8]}};

    always @(posedge clk_i) begin
        if (write_i && write_lanes == 2'b00) ring[{write_at_i, write_place_i[3:0]}] <= write_word_i;
        if (read_i) begin
            ring_word_q  <= ring[{read_at_i, read_place_i[3:0]}];
            read_lanes_q <= HAS_LOOPS ? read_place_i[10:9] : 2'b00;
        end
    end

    // A slot's first 128 words count up from the bottom and its other 32 down from the top. That
    // fits 409 slots with no adder.
    function [15:0] address_of(input [8:0] slot, input [7:0] word_at);
        address_of = word_at[7] ? ~{2'b00, slot, word_at[4:0]} : {slot, word_at[6:0]};
    endfunction

    generate if (HAS_LOOPS) begin : loops
        (* ram_style = "huge" *) reg [15:0] words [0:65535];

        task access(input [15:0] address);
            if (write_lanes == 2'b00) begin
                loop_word_q <= words[address];
            end else begin
                if (write_lanes[0]) words[address][7:0]  <= write_word_i[7:0];
                if (write_lanes[1]) words[address][15:8] <= write_word_i[15:8];
            end
        endtask

        always @(posedge clk_i) if (read_i || write_lanes != 2'b00)
            access(write_lanes != 2'b00 ? address_of(write_place_i[8:0], write_at_i)
                                        : address_of(read_place_i[8:0], read_at_i));
    end else begin : no_loops
        wire unused = &{write_place_i[8:4], read_place_i[8:4]};

        always @(posedge clk_i) loop_word_q <= 16'd0;
    end endgenerate
endmodule
`default_nettype wire
