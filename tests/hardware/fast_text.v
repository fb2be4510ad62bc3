// The manual's example of icelcd_text, driven from registers as in a design of one's own.
`default_nettype none
module fast_text (
    input  wire       clk,
    input  wire       reset_pin,
    input  wire       write_pin,
    input  wire [7:0] address_pins,
    input  wire [7:0] character_pins,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire [7:0] lcd_db
);
    reg       reset, write;
    reg [7:0] address, character;

    always @(posedge clk) begin
        reset     <= reset_pin;
        write     <= write_pin;
        address   <= address_pins;
        character <= character_pins;
    end

    icelcd_text #(.CLOCK_MHZ(48), .COLUMNS(16), .ROWS(2)) text (
        .clk_i(clk), .rst_i(reset), .write_i(write), .address_i(address), .data_i(character),
        .lcd_e_o(lcd_e), .lcd_rs_o(lcd_rs), .lcd_data_o(lcd_db));
endmodule
