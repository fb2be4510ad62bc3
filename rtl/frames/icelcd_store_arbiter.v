// Shares the store. The host's requests cannot wait, so they go first; then come the tracks, and
// last the head and the refresher. Each reader finds its word on word_o a clock later.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_store_arbiter #(
    parameter [0:0] HAS_LOOPS = 1'b1
) (
    input  wire        clk_i,

    // From icelcd_frame_writer and icelcd_frame_reader.
    input  wire        write_i,
    input  wire        may_write_i,
    input  wire [10:0] write_location_i,
    input  wire [7:0]  write_at_i,
    input  wire [15:0] write_word_i,
    input  wire [10:0] host_location_i,
    input  wire        copy_fetch_i,       // it waits for port_fetch_i
    input  wire [7:0]  copy_at_i,
    input  wire        reply_fetch_i,
    input  wire [7:0]  reply_at_i,

    // From icelcd_memory_port.
    input  wire        port_fetch_i,
    input  wire [3:0]  port_buffer_i,
    input  wire [7:0]  port_at_i,
    input  wire        port_read_i,
    input  wire        port_write_i,
    input  wire [16:0] port_address_i,

    // From icelcd_tracks.
    input  wire        tracks_fetch_i,
    input  wire [7:0]  tracks_at_i,
    input  wire        tracks_access_i,
    input  wire        tracks_write_i,
    input  wire [16:0] tracks_address_i,
    input  wire [15:0] tracks_word_i,
    output wire        tracks_stalled_o,

    // From icelcd_frame_head and the refresher.
    input  wire [10:0] shown_location_i,
    input  wire        head_fetch_i,
    input  wire [2:0]  head_at_i,
    input  wire        body_fetch_i,
    input  wire [7:0]  body_index_i,
    output wire        stalled_o,

    output wire [7:0]  read_at_o,          // the word of a frame that is being read
    output wire [15:0] word_o
);
    wire host_reads = copy_fetch_i || reply_fetch_i;
    wire host_goes  = host_reads || write_i || port_fetch_i || port_write_i;
    wire tracks_go  = tracks_access_i && !host_goes;

    assign tracks_stalled_o = host_goes;
    assign stalled_o        = host_goes || tracks_access_i;
    assign read_at_o = port_fetch_i   ? port_at_i :
                       copy_fetch_i   ? copy_at_i :
                       reply_fetch_i  ? reply_at_i :
                       tracks_fetch_i ? tracks_at_i :
                       head_fetch_i   ? {5'd0, head_at_i} : `ICELCD_FRAME_HEAD_BYTES + body_index_i;

    wire [10:0] read_location = port_fetch_i ? {7'd0, port_buffer_i} :
                                host_reads   ? host_location_i : shown_location_i;
    wire [1:0]  direct_write_mask = port_write_i ? {port_address_i[0], !port_address_i[0]}
                                                 : {2{tracks_go && tracks_write_i}};

    icelcd_frame_store #(.HAS_LOOPS(HAS_LOOPS)) store (
        .clk_i(clk_i), .write_i(write_i && may_write_i), .write_location_i(write_location_i),
        .write_at_i(write_at_i), .write_word_i(write_word_i),
        .read_i(port_fetch_i || host_reads || tracks_fetch_i || head_fetch_i || body_fetch_i),
        .read_location_i(read_location), .read_at_i(read_at_o),
        .direct_read_i(port_read_i || (tracks_go && !tracks_write_i)),
        .direct_write_mask_i(direct_write_mask),
        .direct_address_i(host_goes ? port_address_i : tracks_address_i),
        .direct_word_i(port_write_i ? word_o : tracks_word_i), .read_word_o(word_o));
endmodule
`default_nettype wire
