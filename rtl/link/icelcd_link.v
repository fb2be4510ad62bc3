// SPI packets: requests in, and replies out. docs/protocol.md defines them.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_link #(
    parameter integer CLOCK_MHZ    = 12,
    parameter [15:0]  CAPABILITIES = 16'hFFFF
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        sck_i,
    input  wire        mosi_i,
    input  wire        cs_ni,
    output wire        miso_o,
    output wire        selected_o,

    // icelcd_requests describes these.
    output wire [7:0]  opcode_o,
    output wire        paired_o,
    output wire        opened_o,
    output wire        payload_valid_o,
    output wire [7:0]  payload_at_o,
    output wire [15:0] payload_word_o,
    output wire [31:0] arguments_o,
    input  wire        has_settings_i,
    input  wire        impossible_i,
    input  wire        not_now_i,
    output wire        commit_o,
    output wire        damaged_o,

    // icelcd_replies describes these.
    input  wire [7:0]  flags_i,
    input  wire [3:0]  frames_waiting_i,
    input  wire [31:0] state_i,
    input  wire [63:0] rules_i,
    output wire [8:0]  body_at_o,
    output wire        fetch_o,
    input  wire [15:0] settings_word_i,
    input  wire [15:0] frame_word_i,
    input  wire [31:0] counter_i,
    input  wire [63:0] last_counters_i
);
    localparam [31:0] CLOCK_HZ = CLOCK_MHZ * 1000000;

    wire       bit_valid, bit_in, ends_byte, judged;
    wire [2:0] result;
    wire [7:0] last_sequence;

    icelcd_spi_target spi (
        .clk_i(clk_i), .rst_i(rst_i), .sck_i(sck_i), .mosi_i(mosi_i), .cs_ni(cs_ni),
        .selected_o(selected_o), .bit_valid_o(bit_valid), .bit_o(bit_in), .ends_byte_o(ends_byte));

    icelcd_requests #(.CAPABILITIES(CAPABILITIES)) requests (
        .clk_i(clk_i), .rst_i(rst_i), .selected_i(selected_o), .bit_valid_i(bit_valid),
        .bit_i(bit_in), .ends_byte_i(ends_byte), .opcode_o(opcode_o), .paired_o(paired_o),
        .opened_o(opened_o), .payload_valid_o(payload_valid_o), .payload_at_o(payload_at_o),
        .payload_word_o(payload_word_o), .arguments_o(arguments_o),
        .has_settings_i(has_settings_i), .impossible_i(impossible_i), .not_now_i(not_now_i),
        .commit_o(commit_o), .damaged_o(damaged_o), .judged_o(judged), .result_o(result),
        .sequence_o(last_sequence));

    icelcd_replies #(.HAS_SCENE(CAPABILITIES[`ICELCD_CAN_SCENE_BIT])) replies (
        .clk_i(clk_i), .judged_i(judged), .opcode_i(opcode_o), .paired_i(paired_o),
        .count_i(arguments_o[7:0]), .bit_valid_i(bit_valid), .ends_byte_i(ends_byte),
        .miso_o(miso_o),
        .status_i({5'd0, result, flags_i, last_sequence, 4'd0, frames_waiting_i}),
        .state_i(state_i), .rules_i(rules_i),
        .identity_i({`ICELCD_PROTOCOL_MAGIC, `ICELCD_PROTOCOL_VERSION, 4'd0, `ICELCD_QUEUE_DEPTH,
                     CAPABILITIES, CLOCK_HZ}),
        .body_at_o(body_at_o), .fetch_o(fetch_o), .settings_word_i(settings_word_i),
        .frame_word_i(frame_word_i), .counter_i(counter_i), .last_counters_i(last_counters_i));
endmodule
`default_nettype wire
