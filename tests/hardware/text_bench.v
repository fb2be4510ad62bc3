// Writes glyph 0 and the alphabet into icelcd_text, and traces its pins.
`timescale 1ns / 1ns
module text_bench;
    parameter integer COLUMNS = 20, ROWS = 4;
    parameter [0:0]   EIGHT_BIT = 1'b0;

    reg        clk = 1'b0, rst = 1'b1, write = 1'b0;
    reg  [7:0] address = 8'd0;
    wire       lcd_e, lcd_rs;
    wire [7:0] lcd_db;

    icelcd_text #(.CLOCK_MHZ(2), .COLUMNS(COLUMNS), .ROWS(ROWS), .EIGHT_BIT(EIGHT_BIT)) text (
        .clk_i(clk), .rst_i(rst), .write_i(write), .address_i(address),
        .data_i(address == 8'd0 ? 8'd0 : "a" + address),
        .lcd_e_o(lcd_e), .lcd_rs_o(lcd_rs), .lcd_data_o(lcd_db));

    initial forever #250 clk = !clk;

    initial begin
        $dumpfile("pins.vcd");
        $dumpvars(1, lcd_e, lcd_rs, lcd_db);
        #128000 {rst, write} = 2'b01;
        repeat (255) #500 address = address + 8'd1;
        write = 1'b0;
        #85000000 $finish;
    end
endmodule
