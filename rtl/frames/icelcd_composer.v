// Builds the body that is to be shown: the frame's own bytes, and over them those that the bank's
// maps give to a track. It stays as it is until the next start_i, whatever happens to the memory.
`default_nettype none
`include "icelcd_protocol.vh"
`include "frames/icelcd_track_state.vh"
module icelcd_composer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        two_halves_i,
    input  wire        bank_i,
    input  wire        start_i,
    output reg         done_o,          // for one clock

    output wire        fetch_o,         // the frame's word at_o
    output reg  [7:0]  at_o,
    output wire        access_o,        // the memory's byte address_o
    output wire [16:0] address_o,
    input  wire        stalled_i,
    input  wire [15:0] word_i,          // one clock after either, if it was not stalled

    input  wire        read_i,
    input  wire [7:0]  read_at_i,       // counts from the start of the head, as at_o does
    output reg  [15:0] read_word_o      // a clock later
);
    // The low two bits of a state that reads a map are the offset in the entry.
    localparam [2:0] ENTRY_HIGH = 3'd0, ENTRY_MIDDLE = 3'd1, ENTRY_LOW = 3'd2, STEP = 3'd3,
                     MOVING_BYTE = 3'd4, OWN_WORD = 3'd5, IDLE = 3'd6;
    localparam [7:0]  LAST_AT     = `ICELCD_FRAME_HEAD_BYTES + `ICELCD_BODY_BYTES - 8'd1;
    localparam [9:0]  FIRST_MAP   = `ICELCD_BANK_MAP, SECOND_MAP = `ICELCD_BANK_SECOND_MAP;
    localparam [9:0]  ENTRY_BYTES = `ICELCD_MAP_ENTRY_BYTES;
    localparam [16:0] STATES      = `ICELCD_MEMORY_ENGINE;

    // Nothing reads the byte that is being written.
    (* no_rw_check *) reg [15:0] words [0:255];

    reg [2:0]  state_q;
    reg        fetched_q;  // word_i is this state's
    reg        second_half_q;
    reg [9:0]  entry_at_q;  // in the bank
    reg [2:0]  track_q;
    reg [16:0] byte_at_q;

    wire [3:0] track_number = word_i[`ICELCD_MAP_TRACK_BIT - 16 +: 4];
    wire [8:0] step         = {word_i[0], word_i[15:8]};
    wire [9:0] map_at       = entry_at_q + {8'd0, state_q[1:0]};

    assign fetch_o   = state_q == OWN_WORD && !fetched_q;
    assign access_o  = state_q <= MOVING_BYTE && !fetched_q;
    assign address_o = state_q == MOVING_BYTE ? byte_at_q :
                       state_q == STEP        ? {STATES[16:6], track_q, `ICELCD_SAVED_STEP}
                                              : {5'd0, bank_i, 1'b0, map_at};

    wire to_second_half = two_halves_i && !second_half_q;

    task end_entry;
        begin
            second_half_q <= to_second_half;
            entry_at_q    <= entry_at_q + (to_second_half ? SECOND_MAP - FIRST_MAP :
                                           second_half_q  ? FIRST_MAP + ENTRY_BYTES - SECOND_MAP
                                                          : ENTRY_BYTES);
            if (to_second_half) begin
                state_q <= ENTRY_HIGH;
            end else begin
                state_q <= at_o == LAST_AT ? IDLE : OWN_WORD;
                done_o  <= at_o == LAST_AT;
                at_o    <= at_o + 8'd1;
            end
        end
    endtask

    always @(posedge clk_i) begin
        done_o    <= 1'b0;
        fetched_q <= (fetch_o || access_o) && !stalled_i;
        if (fetched_q) begin
            state_q <= state_q + 3'd1;
            case (state_q)
                OWN_WORD: state_q <= ENTRY_HIGH;
                ENTRY_HIGH: begin
                    track_q       <= track_number[2:0] - 3'd1;
                    byte_at_q[16] <= word_i[0];
                    if (track_number == 4'd0) end_entry;
                end
                ENTRY_MIDDLE: byte_at_q[15:8] <= word_i[7:0];
                ENTRY_LOW:    byte_at_q[7:0] <= word_i[7:0];
                STEP:         byte_at_q <= byte_at_q + {8'd0, step};
                default:      end_entry;
            endcase
        end
        if (start_i) begin
            state_q       <= OWN_WORD;
            at_o          <= `ICELCD_FRAME_HEAD_BYTES;
            entry_at_q    <= FIRST_MAP;
            second_half_q <= 1'b0;
        end
        if (rst_i) begin
            state_q   <= IDLE;
            fetched_q <= 1'b0;
            done_o    <= 1'b0;
        end
    end

    wire has_own    = fetched_q && state_q == OWN_WORD;
    wire has_moving = fetched_q && state_q == MOVING_BYTE;

    always @(posedge clk_i) begin
        if (has_own || (has_moving && !second_half_q)) words[at_o][7:0] <= word_i[7:0];
        if (has_own || (has_moving && second_half_q))
            words[at_o][15:8] <= has_own ? word_i[15:8] : word_i[7:0];
        if (read_i) read_word_o <= words[read_at_i];
    end
endmodule
`default_nettype wire
