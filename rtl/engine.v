// icelcd_engine under the name and ports of release 1.0: one E, no keys and no loops. It is the one
// module with no prefix, so leave this file out if the name is taken.
`default_nettype none
module engine #(
    parameter integer CLOCK_MHZ = 12
) (
    input  wire       clk_i,
    input  wire       rst_i,

    input  wire       spi_sck_i,
    input  wire       spi_mosi_i,
    input  wire       spi_cs_ni,
    output wire       spi_miso_o,

    output wire       lcd_e_o,
    output wire       lcd_rs_o,
    output wire       lcd_rw_o,
    output wire       lcd_outward_o,
    output wire       lcd_drive_o,
    output wire [7:0] lcd_data_o,
    input  wire [7:0] lcd_data_i,
    output wire       backlight_o,
    output wire       scl_low_o,
    output wire       sda_low_o,
    input  wire       sda_i
);
    wire unused_e2;

    icelcd_engine #(
        .CLOCK_MHZ(CLOCK_MHZ), .HAS_SECOND_E(1'b0), .HAS_LOOPS(1'b0), .HAS_KEYS(1'b0)
    ) core (
        .clk_i(clk_i), .rst_i(rst_i), .spi_sck_i(spi_sck_i), .spi_mosi_i(spi_mosi_i),
        .spi_cs_ni(spi_cs_ni), .spi_miso_o(spi_miso_o), .replaying_i(1'b0), .keys_i(4'd0),
        .lcd_e_o(lcd_e_o), .lcd_e2_o(unused_e2), .lcd_rs_o(lcd_rs_o), .lcd_rw_o(lcd_rw_o),
        .lcd_outward_o(lcd_outward_o), .lcd_drive_o(lcd_drive_o), .lcd_data_o(lcd_data_o),
        .lcd_data_i(lcd_data_i), .backlight_o(backlight_o), .scl_low_o(scl_low_o),
        .sda_low_o(sda_low_o), .sda_i(sda_i));
endmodule
`default_nettype wire
