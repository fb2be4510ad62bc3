// The parts of a frame that move by themselves. For each pass the stepper moves on the tracks that
// are due, and the composer then builds the body. They share one port of the memory.
`default_nettype none
module icelcd_tracks (
    input  wire        clk_i,
    input  wire        rst_i,         // also while the frame on show has no tracks
    input  wire        ms_tick_i,
    input  wire        two_halves_i,
    input  wire [7:0]  room_ms_i,
    input  wire        bank_i,
    input  wire        start_i,
    output wire        done_o,        // for one clock
    output wire        due_o,         // a track's step is over
    output wire        has_room_o,    // for repair, before the next step

    output wire        fetch_o,       // the frame's word at_o
    output wire [7:0]  at_o,
    output wire        access_o,      // the memory at address_o
    output wire        write_o,       // a whole word
    output wire [16:0] address_o,
    output wire [15:0] write_word_o,
    input  wire        stalled_i,
    input  wire [15:0] word_i,        // one clock after either, if it was not stalled

    // icelcd_composer describes these.
    input  wire        read_i,
    input  wire [7:0]  read_at_i,
    output wire [15:0] read_word_o
);
    wire        stepped, stepper_access, stepper_write, composer_access;
    wire [16:0] stepper_address, composer_address;

    // The host's figure is for the worst case. Many tracks seldom leave such a gap, and a round of
    // repair that finds none turns urgent, which delays a step far more than a tight gap does.
    wire [7:0] least_room_ms = room_ms_i >> 1;

    // A number's high byte is at the even address, which is a word's low byte.
    icelcd_track_stepper stepper (
        .clk_i(clk_i), .rst_i(rst_i), .ms_tick_i(ms_tick_i), .bank_i(bank_i),
        .room_ms_i(least_room_ms), .start_i(start_i), .done_o(stepped), .due_o(due_o),
        .has_room_o(has_room_o),
        .access_o(stepper_access), .write_o(stepper_write), .address_o(stepper_address),
        .number_o({write_word_o[7:0], write_word_o[15:8]}), .stalled_i(stalled_i),
        .number_i({word_i[7:0], word_i[15:8]}));

    icelcd_composer composer (
        .clk_i(clk_i), .rst_i(rst_i), .two_halves_i(two_halves_i), .bank_i(bank_i),
        .start_i(stepped), .done_o(done_o), .fetch_o(fetch_o), .at_o(at_o),
        .access_o(composer_access), .address_o(composer_address),
        .stalled_i(stalled_i || stepper_access), .word_i(word_i),
        .read_i(read_i), .read_at_i(read_at_i), .read_word_o(read_word_o));

    assign access_o  = stepper_access || composer_access;
    assign write_o   = stepper_access && stepper_write;
    assign address_o = stepper_access ? stepper_address : composer_address;

`ifdef ICELCD_PROVE_TRACKS
`include "tracks.vh"
`endif
endmodule
`default_nettype wire
