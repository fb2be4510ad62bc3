// A Verilator bench for the iCEBreaker example, a counter that writes to the display with no PC.
//
//     $ rtl=$(pkg-config --variable=rtldir icelcd-model)
//     $ verilator --binary $(pkg-config --variable=verilator_flags icelcd-model) bench.sv \
//           --top-module bench -I$rtl -F $rtl/icelcd.f $rtl/examples/counter.v && obj_dir/Vbench
`timescale 1ns / 1ps
module bench;
    localparam PULSE_NS = 505;

    logic       clk = 1'b0;
    wire        e, e2, rs, rw;
    wire  [7:0] db;

    always #41.667 clk = !clk;

    counter #(.PULSE_NS(PULSE_NS)) chip (
        .clk_12mhz(clk), .lcd_e(e), .lcd_e2(e2), .lcd_rs(rs), .lcd_rw(rw), .lcd_db(db),
        .lcd_dir(), .lcd_backlight());

    icelcd_model #(.SETTINGS("--size 16x2 --osc-khz 190"), .DATA_LINES(4))
        lcd (.e, .e2, .rs, .rw, .db(db[7:4]));

    initial begin
        #(64'd95_000_000) lcd.check("Count 0000");
        #(64'd10_000_000) lcd.check("Count 0001");
        lcd.write_png("counter.png");
        $display("passed");
        $finish;
    end
endmodule
