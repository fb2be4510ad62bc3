// CRC-32/MPEG-2, a bit at a time. A message followed by its own CRC leaves zero.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_crc (
    input  wire        clk_i,
    input  wire        clear_i,
    input  wire        valid_i,
    input  wire        bit_i,
    output reg  [31:0] crc_o
);
    always @(posedge clk_i) begin
        if (clear_i)
            crc_o <= 32'hFFFFFFFF;
        else if (valid_i)
            crc_o <= {crc_o[30:0], 1'b0} ^
                     ({32{crc_o[31] != bit_i}} & `ICELCD_PROTOCOL_CRC_POLYNOMIAL);
    end
endmodule
`default_nettype wire
