// Wraps the board top's pads into two words for the C side; fpga.h names their bits. The world
// drives the shared lines only while the clock is high, when the design samples them. When it
// falls they show what the design alone drives.
`default_nettype none
module pads (
    input  wire [15:0] inputs_i,
    input  wire [26:0] known_outputs_i,
    output reg  [26:0] outputs_o,
    output reg  [15:0] spare_cycles_o    // that were left when the outputs changed
);
    // One evaluation runs the clock for as many cycles as the C side puts here, or until the
    // outputs are no longer the known ones. That is quicker than an evaluation for each edge.
    reg  [15:0] left_cycles_q  /* verilator public_flat_rw */;
    reg         rises_q, falls_q;  // each toggles at its edge
    wire        clk = left_cycles_q != 16'd0 && rises_q == falls_q;

    wire [7:0] db;
    wire       miso, e, rs, rw, dir, backlight, e2, scl, sda;

    icebreaker chip (
        .clk_12mhz(clk), .spi_sck(inputs_i[9]), .spi_mosi(inputs_i[10]), .spi_cs_n(inputs_i[11]),
        .key_up(inputs_i[12]), .key_down(inputs_i[13]), .key_enter(inputs_i[14]),
        .key_escape_n(!inputs_i[15]),
        .spi_miso(miso), .lcd_db(db), .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_dir(dir),
        .lcd_backlight(backlight), .lcd_e2(e2), .i2c_scl(scl), .i2c_sda(sda));

    assign db  = clk ? inputs_i[7:0] : 8'bz;
    assign sda = clk ? inputs_i[8] : 1'bz;

    task end_cycle(input [26:0] outputs);
        begin
            falls_q        <= !falls_q;
            outputs_o      <= outputs;
            spare_cycles_o <= left_cycles_q - 16'd1;
            left_cycles_q  <= outputs == known_outputs_i ? left_cycles_q - 16'd1 : 16'd0;
        end
    endtask

    always @(posedge clk) rises_q <= !rises_q;

    always @(negedge clk)
        end_cycle({e2, scl === 1'b1 || sda === 1'b1, miso !== 1'bz, miso,
                   sda !== 1'bz, scl !== 1'bz, backlight, dir, rw, rs, e, {8{db !== 8'bz}}, db});
endmodule
