// The parser, under any bits at any time: only a whole request with a right CRC is committed.
`include "reset.vh"

// A second opinion on what has come since CS fell.
reg [31:0] f_crc;
reg [9:0]  f_bytes;
reg [7:0]  f_length, f_last_sequence;
reg [1:0]  f_was_whole;

wire [9:0] f_payload_bytes = paired_o ? {1'b0, f_length, 1'b0} : {2'b00, f_length};
wire       f_ended         = f_bytes >= 10'd6 && f_bytes == f_payload_bytes + 10'd6;

always @(posedge clk_i) begin
    f_was_whole     <= {f_was_whole[0], f_ended && f_crc == 32'd0};
    f_last_sequence <= sequence_o;
    if (!selected_i) begin
        f_crc   <= 32'hFFFFFFFF;
        f_bytes <= 10'd0;
    end else if (bit_valid_i) begin
        f_crc <= f_crc[31] == bit_i ? f_crc << 1 : f_crc << 1 ^ 32'h04C11DB7;
        if (ends_byte_i && !f_ended)         f_bytes <= f_bytes + 10'd1;
        if (ends_byte_i && f_bytes == 10'd1) f_length <= {bits_q, bit_i};
    end
end

// icelcd_spi_target sees to this.
always @* if (rst_i && f_clocks >= 3'd2) assume (!selected_i);

`ifdef COVERS
// The CRC's own top bit clears it, which spares the solver finding a right one.
always @* if (f_bytes >= 10'd2) assume (bit_i == f_crc[31]);

// One packet with no pauses, in which each byte after the header is a single bit. Given more freedom,
// some versions of abc spend minutes ruling out shorter ones.
reg [2:0] f_bit;
always @(posedge clk_i) f_bit <= f_running ? f_bit + 3'd1 : 3'd0;
always @* if (f_running) assume (selected_i && bit_valid_i);
always @* if (f_running) assume (ends_byte_i == (f_bytes >= 10'd2 || f_bit == 3'd7));

always @* if (f_running) begin
    assert (!(state_q == CHECK && paired_o && f_length == 8'd2));
    assert (!commit_o);
    assert (!(damaged_o && judged_o));
end
`else
wire [7:0] f_words = payload_at_o + 8'd1;

always @* if (f_running) begin
    if (commit_o || sequence_o != f_last_sequence) assert (f_was_whole[1]);

    // Lemmas for the induction.
    assert (f_crc == residue && state_q <= JUDGED);
    if (state_q >= PAYLOAD) assert (f_length == length_q);
    if (state_q == OPCODE)  assert (f_bytes == 10'd0);
    if (state_q == LENGTH)  assert (f_bytes == 10'd1);
    if (state_q == PAYLOAD) assert (f_words < length_q && check_at_q == 2'd0 &&
        (paired_o || !amid_pair_q) &&
        f_bytes == (paired_o ? {1'b0, f_words, amid_pair_q} : {2'b00, f_words}) + 10'd2);
    if (state_q == CHECK)   assert (f_bytes == f_payload_bytes + {8'd0, check_at_q} + 10'd2);
    if (state_q > CHECK)    assert (f_ended);
end
`endif
