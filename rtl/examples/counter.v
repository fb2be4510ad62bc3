// Counts tenths of a second on an LCD, on an iCEBreaker with no PC. It uses the engine's pins, so
// any parallel circuit of docs/wiring.md will do.
`default_nettype none
module counter #(
    parameter integer PULSE_NS = 505
) (
    input  wire       clk_12mhz,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire [7:0] lcd_db,
    output wire       lcd_rw,
    output wire       lcd_dir,
    output wire       lcd_e2,
    output wire       lcd_backlight
);
    localparam [8*6-1:0] LABEL = "Count ";

    reg  [8:0]  reset_cycles_q;
    reg  [20:0] cycles_q;
    reg  [15:0] digits_q;  // four decimal digits
    reg  [3:0]  column_q;
    wire        reset = !reset_cycles_q[8];

    initial {reset_cycles_q, cycles_q, digits_q, column_q} = 50'd0;

    function [15:0] plus_one(input [15:0] digits);
        integer at;
        reg     carry;
        begin
            carry = 1'b1;
            for (at = 0; at < 16; at = at + 4) begin
                plus_one[at +: 4] = digits[at +: 4] + {3'd0, carry};
                carry             = plus_one[at +: 4] == 4'd10;
                if (carry) plus_one[at +: 4] = 4'd0;
            end
        end
    endfunction

    wire [15:0] next_digits = plus_one(digits_q);

    always @(posedge clk_12mhz) begin
        if (reset) reset_cycles_q <= reset_cycles_q + 9'd1;
        cycles_q <= cycles_q == 21'd1199999 ? 21'd0 : cycles_q + 21'd1;
        if (cycles_q == 21'd1199999) digits_q <= next_digits;
        column_q <= column_q == 4'd9 ? 4'd0 : column_q + 4'd1;
    end

    // The ten cells are written over and over; only a change reaches the display.
    icelcd_text #(.CLOCK_MHZ(12), .COLUMNS(16), .ROWS(2), .PULSE_NS(PULSE_NS)) text (
        .clk_i(clk_12mhz), .rst_i(reset), .write_i(1'b1), .address_i({4'd0, column_q}),
        .data_i(column_q < 4'd6 ? LABEL[8 * (5 - column_q) +: 8]
                                : {4'h3, digits_q[4 * (9 - column_q) +: 4]}),
        .lcd_e_o(lcd_e), .lcd_rs_o(lcd_rs), .lcd_data_o(lcd_db));

    assign {lcd_rw, lcd_e2, lcd_dir, lcd_backlight} = 4'b0011;
endmodule
`default_nettype wire
