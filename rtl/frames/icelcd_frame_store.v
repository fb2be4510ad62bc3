// Every frame's bytes: the ring in block RAM, and the loop memory in one large single-port RAM.
// Words have two bytes. A 40x4's halves take one each; other displays keep one loop in the low
// bytes and another in the high. A frame's location is a byte mask and, below it, the frame's
// number in the loop memory; or a mask of zeros and a buffer of the ring.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_frame_store #(
    parameter [0:0] HAS_LOOPS = 1'b1
) (
    input  wire        clk_i,
    input  wire        write_i,
    input  wire [10:0] write_location_i,
    input  wire [7:0]  write_at_i,
    input  wire [15:0] write_word_i,
    input  wire        read_i,               // not of the loop memory, while that is written
    input  wire [10:0] read_location_i,
    input  wire [7:0]  read_at_i,

    // The loop memory by byte address, which goes before the frames in it.
    input  wire        direct_read_i,
    input  wire [1:0]  direct_write_mask_i,
    input  wire [16:0] direct_address_i,
    input  wire [15:0] direct_word_i,

    output wire [15:0] read_word_o           // a clock later; the byte that was addressed is low
);
    // In DDRAM order, which on a 20x4 is rows 0, 2, 1, 3. Smaller glass shows the rows' starts.
    localparam [8*80-1:0] GREETING = {"icelcd is ready     ", "ABCDEFGHIJKLMNOPQRST",
                                      "0123456789 no host  ", "abcdefghijklmnopqrst"};
    localparam integer DDRAM_AT = {24'd0, `ICELCD_FRAME_HEAD_BYTES + `ICELCD_BODY_DDRAM};

    // By byte and then by buffer, which leaves no gaps. A buffer is never read while it is written.
    (* no_rw_check *) reg [15:0] ring [0:160*16-1];

    integer at;
    initial begin
        for (at = 0; at < DDRAM_AT; at = at + 1) ring[16 * at] = 16'd0;
        ring[16 * `ICELCD_FRAME_CONTROL]   = 16'd1 << `ICELCD_CONTROL_DISPLAY_BIT;
        ring[16 * `ICELCD_FRAME_BACKLIGHT] = 16'd255;
        for (at = 0; at < 80; at = at + 1)
            ring[16 * (DDRAM_AT + at)] = {" ", GREETING[8 * (79 - at) +: 8]};
    end

    wire [1:0] append_mask = write_i ? write_location_i[10:9] : 2'b00;
    reg  [1:0] read_mask_q;
    reg [15:0] ring_word_q, loop_word_q;

    assign read_word_o = read_mask_q == 2'b00 ? ring_word_q :
                         read_mask_q[0]       ? loop_word_q : {2{loop_word_q[15:8]}};

    always @(posedge clk_i) begin
        if (write_i && append_mask == 2'b00)
            ring[{write_at_i, write_location_i[3:0]}] <= write_word_i;
        if (read_i) begin
            ring_word_q <= ring[{read_at_i, read_location_i[3:0]}];
            read_mask_q <= read_location_i[10:9];
        end
        if (direct_read_i) read_mask_q <= {direct_address_i[0], !direct_address_i[0]};
        if (!HAS_LOOPS)    read_mask_q <= 2'b00;
    end

    generate if (HAS_LOOPS) begin : loops
        (* ram_style = "huge" *) reg [15:0] words [0:65535];

        wire        is_direct = direct_read_i || direct_write_mask_i != 2'b00;
        wire [1:0]  mask      = is_direct ? direct_write_mask_i : append_mask;
        wire [15:0] word      = is_direct ? direct_word_i : write_word_i;
        wire [8:0]  frame     = append_mask != 2'b00 ? write_location_i[8:0] : read_location_i[8:0];
        wire [7:0]  word_at   = append_mask != 2'b00 ? write_at_i : read_at_i;

        // A frame's first 128 words count up from the bottom and its other 32 down from the top.
        // That fits 409 frames with no adder.
        wire [15:0] address = is_direct  ? direct_address_i[16:1] :
                              word_at[7] ? ~{2'b00, frame, word_at[4:0]} : {frame, word_at[6:0]};

        always @(posedge clk_i) if (read_i || direct_read_i || mask != 2'b00) begin
            if (mask == 2'b00) begin
                loop_word_q <= words[address];
            end else begin
                if (mask[0]) words[address][7:0]  <= word[7:0];
                if (mask[1]) words[address][15:8] <= word[15:8];
            end
        end
    end else begin : no_loops
        wire unused = &{write_location_i[8:4], read_location_i[8:4], direct_write_mask_i,
                        direct_address_i[16:1], direct_word_i};

        always @(posedge clk_i) loop_word_q <= 16'd0;
    end endgenerate
endmodule
`default_nettype wire
