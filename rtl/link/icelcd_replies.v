// Sends the status, the body that the opcode asks for, and their CRC, starting one byte after the
// request. A number that can change meanwhile is latched whole, so that it cannot tear.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_replies #(
    parameter [0:0] HAS_SCENE = 1'b1
) (
    input  wire        clk_i,
    input  wire        judged_i,
    input  wire [7:0]  opcode_i,
    input  wire        paired_i,
    input  wire [7:0]  count_i,          // of OP_READ_MEMORY
    input  wire        bit_valid_i,
    input  wire        ends_byte_i,
    output wire        miso_o,

    input  wire [31:0] status_i,
    input  wire [31:0] state_i,
    input  wire [63:0] rules_i,
    input  wire [95:0] identity_i,
    output wire [8:0]  body_at_o,        // the byte that is being prepared
    output wire        fetch_o,          // for two clocks; the words that hold it follow by one
    input  wire [15:0] settings_word_i,
    input  wire [15:0] frame_word_i,
    input  wire [31:0] counter_i,
    input  wire [63:0] last_counters_i   // those that are not counts
);
    localparam [8:0] STATUS_AT = -9'd4,
                     FRAME_BYTES = {1'b0, `ICELCD_FRAME_HEAD_BYTES + `ICELCD_BODY_BYTES},
                     RULES_BYTES = HAS_SCENE ? {1'b0, `ICELCD_RULES_BYTES} : 9'd0;

    reg  [8:0]  at_q;
    reg  [3:0]  steps_q;  // let a commit settle, fetch twice, pick the byte
    reg  [23:0] rest_q;   // of a latched number
    reg  [7:0]  next_q, bits_q;
    reg         has_begun_q, crc_is_next_q, sends_crc_q;
    wire        crc_top;
    wire [30:0] unused_crc;

    assign body_at_o = at_q;
    assign fetch_o   = steps_q[2:1] != 2'b00;
    // Seeing an edge of SCK takes up to three clocks, so MISO cannot wait for the falling one.
    assign miso_o    = sends_crc_q ? crc_top : bits_q[7];

    // Feeding the CRC its own top bit shifts it out, and leaves zeros to follow.
    icelcd_crc crc (
        .clk_i(clk_i), .clear_i(!has_begun_q), .valid_i(bit_valid_i), .bit_i(miso_o),
        .crc_o({crc_top, unused_crc}));

    function [8:0] body_bytes(input [7:0] opcode);
        case (opcode)
            `ICELCD_OP_IDENTIFY:          body_bytes = {1'b0, `ICELCD_IDENTITY_BYTES};
            `ICELCD_OP_READ_COUNTERS:     body_bytes = {1'b0, `ICELCD_COUNTERS_BYTES};
            `ICELCD_OP_READ_SETTINGS:     body_bytes = {1'b0, `ICELCD_SETTINGS_BYTES};
            `ICELCD_OP_READ_ALL_SETTINGS: body_bytes = {1'b0, `ICELCD_ALL_SETTINGS_BYTES};
            `ICELCD_OP_READ_STATE:        body_bytes = {1'b0, `ICELCD_STATE_BYTES};
            `ICELCD_OP_READ_SHOWN, `ICELCD_OP_READ_NEWEST,
            `ICELCD_OP_READ_LOOP:         body_bytes = paired_i ? FRAME_BYTES << 1 : FRAME_BYTES;
            `ICELCD_OP_READ_RULES:        body_bytes = RULES_BYTES;
            `ICELCD_OP_READ_MEMORY:       body_bytes = HAS_SCENE ? {1'b0, count_i} : 9'd0;
            default:                      body_bytes = 9'd0;
        endcase
    endfunction

    function [7:0] byte_of(input [31:0] number, input [1:0] at);
        byte_of = at[1] ? (at[0] ? number[7:0] : number[15:8])
                        : (at[0] ? number[23:16] : number[31:24]);
    endfunction

    task pick_from_number(input [31:0] number);
        begin
            next_q <= at_q[1:0] == 2'd0 ? number[31:24] : rest_q[23:16];
            rest_q <= at_q[1:0] == 2'd0 ? number[23:0] : {rest_q[15:0], 8'd0};
        end
    endtask

    task pick_byte;
        if (at_q[8:6] == 3'b111)
            next_q <= byte_of(status_i, at_q[1:0]);
        else if (HAS_SCENE && opcode_i == `ICELCD_OP_READ_RULES)
            next_q <= byte_of(at_q[2] ? rules_i[31:0] : rules_i[63:32], at_q[1:0]);
        else case (opcode_i)
            `ICELCD_OP_IDENTIFY:
                next_q <= byte_of(at_q[3] ? identity_i[31:0] :
                                  at_q[2] ? identity_i[63:32] : identity_i[95:64], at_q[1:0]);
            `ICELCD_OP_READ_COUNTERS, `ICELCD_OP_READ_STATE:
                if (at_q[4:3] == 2'b11)
                    next_q <= byte_of(at_q[2] ? last_counters_i[31:0] : last_counters_i[63:32],
                                      at_q[1:0]);
                else
                    pick_from_number(opcode_i == `ICELCD_OP_READ_STATE ? state_i : counter_i);
            `ICELCD_OP_READ_SETTINGS, `ICELCD_OP_READ_ALL_SETTINGS:
                next_q <= at_q[0] ? settings_word_i[7:0] : settings_word_i[15:8];
            default:
                next_q <= paired_i && at_q[0] ? frame_word_i[15:8] : frame_word_i[7:0];
        endcase
    endtask

    always @(posedge clk_i) begin
        if (!judged_i) begin
            at_q          <= STATUS_AT;
            steps_q       <= 4'b0001;
            bits_q        <= 8'd0;
            has_begun_q   <= 1'b0;
            crc_is_next_q <= 1'b0;
            sends_crc_q   <= 1'b0;
        end else if (bit_valid_i && ends_byte_i) begin
            at_q        <= at_q + 9'd1;
            steps_q     <= 4'b0001;
            bits_q      <= next_q;
            has_begun_q <= 1'b1;
            sends_crc_q <= crc_is_next_q;
        end else begin
            if (bit_valid_i) bits_q <= {bits_q[6:0], 1'b0};
            if (steps_q[3]) begin
                if (at_q == body_bytes(opcode_i)) crc_is_next_q <= 1'b1;
                pick_byte;
            end
            steps_q <= {steps_q[2:0], 1'b0};
        end
    end
endmodule
`default_nettype wire
