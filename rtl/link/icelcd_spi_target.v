// Samples SPI mode 0. SCK may be up to a sixth of the clock.
`default_nettype none
module icelcd_spi_target (
    input  wire clk_i,
    input  wire rst_i,
    input  wire sck_i,
    input  wire mosi_i,
    input  wire cs_ni,
    output wire selected_o,
    output wire bit_valid_o,  // SCK has risen
    output wire bit_o,
    output wire ends_byte_o
);
    reg [2:0] sck_q;
    reg [1:0] mosi_q;
    reg [1:0] selected_q;
    reg [2:0] bit_q;

    assign selected_o  = selected_q[1];
    assign bit_valid_o = sck_q[2:1] == 2'b01;
    assign bit_o       = mosi_q[1];
    assign ends_byte_o = bit_q == 3'd7;

    always @(posedge clk_i) begin
        if (!selected_o)      bit_q <= 3'd0;
        else if (bit_valid_o) bit_q <= bit_q + 3'd1;
        sck_q      <= {sck_q[1:0], sck_i};
        mosi_q     <= {mosi_q[0], mosi_i};
        selected_q <= {selected_q[0], !cs_ni && !rst_i};
    end
endmodule
`default_nettype wire
