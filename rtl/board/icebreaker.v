// The iCEBreaker's top: pads, reset and the saved screen around the engine. The pins of the red and
// green LEDs and the flash's chip select are never outputs.
`default_nettype none
module icebreaker (
    input  wire       clk_12mhz,
    input  wire       spi_sck,
    input  wire       spi_mosi,
    input  wire       spi_cs_n,
    inout  wire       spi_miso,  // inout, as is SCL, since nextpnr gives an output no pull-up
    input  wire       key_up,
    input  wire       key_down,
    input  wire       key_enter,
    input  wire       key_escape_n,
    inout  wire [7:0] lcd_db,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire       lcd_dir,
    output wire       lcd_backlight,
    output wire       lcd_e2,
    inout  wire       i2c_scl,
    inout  wire       i2c_sda
);
    // Block RAM reads zero for some microseconds after configuration.
    reg  [7:0] reset_cycles_q;
    reg        running_q;
    wire       reset = !running_q;

    initial {running_q, reset_cycles_q} = 9'd0;
    always @(posedge clk_12mhz) if (reset) {running_q, reset_cycles_q} <= reset_cycles_q + 9'd1;

    wire replaying, saved_sck, saved_mosi, saved_cs_n;

    icelcd_startup startup (
        .clk_i(clk_12mhz), .rst_i(reset), .replaying_o(replaying), .sck_o(saved_sck),
        .mosi_o(saved_mosi), .cs_no(saved_cs_n));

    wire       miso, drive, scl_low, sda_low;
    wire [7:0] data;

    icelcd_engine #(.CLOCK_MHZ(12)) core (
        .clk_i(clk_12mhz), .rst_i(reset),
        .spi_sck_i(replaying ? saved_sck : spi_sck), .spi_mosi_i(replaying ? saved_mosi : spi_mosi),
        .spi_cs_ni(replaying ? saved_cs_n : spi_cs_n), .spi_miso_o(miso), .replaying_i(replaying),
        .keys_i({!key_escape_n, key_enter, key_down, key_up}),
        .lcd_e_o(lcd_e), .lcd_e2_o(lcd_e2), .lcd_rs_o(lcd_rs), .lcd_rw_o(lcd_rw),
        .lcd_outward_o(lcd_dir), .lcd_drive_o(drive), .lcd_data_o(data), .lcd_data_i(lcd_db),
        .backlight_o(lcd_backlight), .scl_low_o(scl_low), .sda_low_o(sda_low), .sda_i(i2c_sda));

    // MISO is shared with the flash, so it follows the raw pin and lets go at once.
    assign spi_miso = spi_cs_n ? 1'bz : miso;
    assign lcd_db   = drive ? data : 8'bz;
    assign i2c_scl  = scl_low ? 1'b0 : 1'bz;
    assign i2c_sda  = sda_low ? 1'b0 : 1'bz;

`ifdef ICELCD_PROVE_PADS
`include "icebreaker.vh"
`endif
endmodule
`default_nettype wire
