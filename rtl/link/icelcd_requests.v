// Takes a request apart and judges it. Its payload is staged as it arrives; only the commit,
// after the CRC, makes it count.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_requests #(
    parameter [15:0] CAPABILITIES = 16'hFFFF
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        selected_i,
    input  wire        bit_valid_i,
    input  wire        bit_i,
    input  wire        ends_byte_i,

    // These last until the next request. Of a pair of bytes, the first is the word's low one; a
    // byte that is not paired fills both.
    output reg  [7:0]  opcode_o,         // without OP_PAIRED, or 0 if this engine lacks it
    output reg         paired_o,
    output reg         opened_o,         // one clock, once those two are known
    output reg         payload_valid_o,
    output reg  [7:0]  payload_at_o,
    output wire [15:0] payload_word_o,
    output reg  [31:0] arguments_o,      // the payload's last four bytes

    input  wire        has_settings_i,
    input  wire        impossible_i,     // the verdicts of the part that the request is for
    input  wire        not_now_i,
    output reg         commit_o,
    output reg         damaged_o,        // one clock for each damaged or cut-off request

    output wire        judged_o,         // high until deselected
    output reg  [2:0]  result_o,
    output reg  [7:0]  sequence_o        // of the last numbered request that was taken
);
    localparam [2:0] OPCODE = 3'd0, LENGTH = 3'd1, PAYLOAD = 3'd2, CHECK = 3'd3, WEIGH = 3'd4,
                     JUDGE = 3'd5, JUDGED = 3'd6;
    localparam [0:0] PAIRS = CAPABILITIES[`ICELCD_CAN_TWO_HALVES_BIT],
                     LOOPS = CAPABILITIES[`ICELCD_CAN_LOOP_BIT],
                     SCENE = CAPABILITIES[`ICELCD_CAN_SCENE_BIT],
                     KEYS  = CAPABILITIES[`ICELCD_CAN_KEYS_BIT];
    localparam [7:0] OK = `ICELCD_RESULT_OK, DAMAGED = `ICELCD_RESULT_DAMAGED,
                     MALFORMED = `ICELCD_RESULT_MALFORMED, TRY_LATER = `ICELCD_RESULT_TRY_LATER,
                     NO_SETTINGS = `ICELCD_RESULT_NO_SETTINGS,
                     OUT_OF_ORDER = `ICELCD_RESULT_OUT_OF_ORDER;
    localparam [7:0] HEAD_LENGTH = `ICELCD_SEND_HEAD + `ICELCD_FRAME_HEAD_BYTES;
    localparam [7:0] LONGEST_WRITE = `ICELCD_WRITE_DATA + `ICELCD_WRITE_MOST_BYTES;

    reg  [2:0]  state_q;
    reg  [6:0]  bits_q;
    reg  [7:0]  length_q;
    reg         amid_pair_q;
    reg  [1:0]  check_at_q;
    reg  [7:0]  sequence_step_q;  // from the last number to this request's
    reg         intact_q, well_formed_q, not_now_q;
    wire [31:0] residue;

    icelcd_crc crc (
        .clk_i(clk_i), .clear_i(!selected_i), .valid_i(bit_valid_i), .bit_i(bit_i),
        .crc_o(residue));

    assign payload_word_o = {arguments_o[7:0], paired_o ? arguments_o[15:8] : arguments_o[7:0]};
    assign judged_o       = state_q == JUDGED;

    function is_known(input [7:0] opcode, input paired);
        case (opcode)
            `ICELCD_OP_IDENTIFY, `ICELCD_OP_POLL, `ICELCD_OP_READ_COUNTERS, `ICELCD_OP_READ_STATE,
            `ICELCD_OP_READ_SETTINGS, `ICELCD_OP_READ_ALL_SETTINGS, `ICELCD_OP_SETTINGS,
            `ICELCD_OP_ALL_SETTINGS, `ICELCD_OP_PROBE:
                is_known = !paired;
            `ICELCD_OP_READ_SHOWN, `ICELCD_OP_READ_NEWEST, `ICELCD_OP_FRAME:
                is_known = PAIRS || !paired;
            `ICELCD_OP_READ_LOOP, `ICELCD_OP_APPEND:
                is_known = LOOPS && (PAIRS || !paired);
            `ICELCD_OP_SEEK, `ICELCD_OP_PLAY, `ICELCD_OP_IDLE:
                is_known = LOOPS && !paired;
            `ICELCD_OP_KEYS:
                is_known = KEYS && !paired;
            `ICELCD_OP_SCENE:
                is_known = SCENE && (PAIRS || !paired);
            `ICELCD_OP_READ_RULES, `ICELCD_OP_READ_MEMORY, `ICELCD_OP_WRITE_MEMORY,
            `ICELCD_OP_LIGHT:
                is_known = SCENE && !paired;
            default:
                is_known = 1'b0;
        endcase
    endfunction

    wire [7:0] value        = {bits_q, bit_i};
    wire [7:0] asked_opcode = value & ~`ICELCD_OP_PAIRED;
    wire       asked_paired = (value & `ICELCD_OP_PAIRED) != 8'd0;
    wire       asked_known  = is_known(asked_opcode, asked_paired);

    function has_its_length(input [7:0] opcode, input [7:0] length);
        case (opcode)
            8'd0:                    has_its_length = 1'b0;
            `ICELCD_OP_SETTINGS:     has_its_length = length == `ICELCD_SETTINGS_BYTES;
            `ICELCD_OP_ALL_SETTINGS: has_its_length = length == `ICELCD_ALL_SETTINGS_BYTES;
            `ICELCD_OP_FRAME:        has_its_length = length >= HEAD_LENGTH;
            `ICELCD_OP_PROBE:        has_its_length = length == `ICELCD_PROBE_BYTES;
            `ICELCD_OP_KEYS:         has_its_length = KEYS && length == `ICELCD_KEYS_BYTES;
            `ICELCD_OP_APPEND: has_its_length = LOOPS && length == HEAD_LENGTH + `ICELCD_BODY_BYTES;
            `ICELCD_OP_SEEK,
            `ICELCD_OP_PLAY:         has_its_length = LOOPS && length == `ICELCD_SLOT_BYTES;
            `ICELCD_OP_IDLE:         has_its_length = LOOPS && length == `ICELCD_IDLE_BYTES;
            `ICELCD_OP_SCENE:        has_its_length = SCENE && length >= HEAD_LENGTH;
            `ICELCD_OP_LIGHT:        has_its_length = SCENE && length == `ICELCD_LIGHT_BYTES;
            `ICELCD_OP_READ_MEMORY:  has_its_length = SCENE && length == `ICELCD_READ_BYTES;
            `ICELCD_OP_WRITE_MEMORY:
                has_its_length = SCENE && length > `ICELCD_WRITE_DATA && length <= LONGEST_WRITE;
            default:                 has_its_length = length == 8'd0;
        endcase
    endfunction

    wire numbered = opcode_o != `ICELCD_OP_SETTINGS && opcode_o != `ICELCD_OP_ALL_SETTINGS;

    task judge;
        begin
            damaged_o <= !intact_q;
            if (!intact_q)                                result_o <= DAMAGED[2:0];
            else if (!well_formed_q)                      result_o <= MALFORMED[2:0];
            else if (opcode_o < `ICELCD_OP_SETTINGS)      result_o <= OK[2:0];  // it only reads
            else if (numbered && !has_settings_i)         result_o <= NO_SETTINGS[2:0];
            else if (numbered && sequence_step_q == 8'd0) result_o <= OK[2:0];  // a repeat
            else if (numbered && sequence_step_q != 8'd1) result_o <= OUT_OF_ORDER[2:0];
            else if (not_now_q)                           result_o <= TRY_LATER[2:0];
            else begin
                result_o   <= OK[2:0];
                commit_o   <= 1'b1;
                sequence_o <= sequence_o + {7'd0, numbered};
            end
        end
    endtask

    task take_byte;
        case (state_q)
            OPCODE: begin
                opcode_o <= asked_known ? {3'd0, asked_opcode[4:0]} : 8'd0;
                paired_o <= asked_known && PAIRS && asked_paired;
                opened_o <= 1'b1;
                state_q  <= LENGTH;
            end
            LENGTH: begin
                length_q     <= value;
                payload_at_o <= 8'hFF;
                amid_pair_q  <= 1'b0;
                check_at_q   <= 2'd0;
                state_q      <= value == 8'd0 ? CHECK : PAYLOAD;
            end
            PAYLOAD: begin
                arguments_o <= {arguments_o[23:0], value};
                amid_pair_q <= paired_o && !amid_pair_q;
                if (payload_at_o == 8'hFF) sequence_step_q <= value - sequence_o;
                if (!paired_o || amid_pair_q) begin
                    payload_valid_o <= 1'b1;
                    payload_at_o    <= payload_at_o + 8'd1;
                    if (payload_at_o + 8'd2 == length_q) state_q <= CHECK;
                end
            end
            CHECK: begin
                check_at_q <= check_at_q + 2'd1;
                if (check_at_q == 2'd3) state_q <= WEIGH;
            end
            default: ;
        endcase
    endtask

    always @(posedge clk_i) begin
        opened_o        <= 1'b0;
        payload_valid_o <= 1'b0;
        commit_o        <= 1'b0;
        damaged_o       <= 1'b0;
        if (rst_i) begin
            state_q    <= OPCODE;
            sequence_o <= 8'd0;
            opcode_o   <= 8'd0;
            paired_o   <= 1'b0;
        end else if (!selected_i) begin
            state_q   <= OPCODE;
            damaged_o <= state_q != OPCODE && state_q != JUDGED;
        end else if (state_q == WEIGH) begin
            state_q       <= JUDGE;
            intact_q      <= residue == 32'd0;
            not_now_q     <= not_now_i;
            well_formed_q <= has_its_length(opcode_o, length_q) && !impossible_i;
        end else if (state_q == JUDGE) begin
            state_q <= JUDGED;
            judge;
        end else if (bit_valid_i) begin
            if (ends_byte_i) take_byte;
            bits_q <= {bits_q[5:0], bit_i};
        end
    end

`ifdef ICELCD_PROVE_REQUESTS
`include "requests.vh"
`endif
endmodule
`default_nettype wire
