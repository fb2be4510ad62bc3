// Tries what the examples leave out of the Verilog module, under either simulator: reads on four
// lines from each half of a 40x4, and a backpack. +fault=NAME makes the bench misbehave.
`timescale 1ns / 1ps
module bench;
    reg  [1:0]  e = 2'b00;
    reg         rs = 1'b0, rw = 1'b0, drives = 1'b1, scl_low = 1'b0, sda_low = 1'b0, is_acknowledged;
    reg  [3:0]  sent = 4'h0;
    reg  [7:0]  received;
    reg  [63:0] fault;
    wire [3:0]  db  = drives ? sent : 4'bz;
    wire [3:0]  heard = sent;
    wire        scl = scl_low ? 1'b0 : 1'bz;
    wire        sda = sda_low ? 1'b0 : 1'bz;

    icelcd_model #(.SETTINGS("--size 40x4 --osc2-khz 190"), .DATA_LINES(4))
        wide (.e(e[0]), .e2(e[1]), .rs(rs), .rw(rw), .db(db));
    icelcd_model_backpack #(.SETTINGS("--size 8x1 --backpack mjkdz")) packed_lcd (.scl(scl), .sda(sda));
    icelcd_model_backpack #(.SETTINGS("--size 8x1 --backpack mjkdz"), .START_STATE(16))
        restarted (.scl(scl), .sda(sda));
    icelcd_model #(.SETTINGS("--pulse-ns 9000 --allow pulse"), .DATA_LINES(4))
        excused (.e(e[0] && !rw), .e2(1'b0), .rs(rs), .rw(1'b0), .db(heard));

    task strobe(input [1:0] halves, input is_data, input is_read, input [3:0] nibble);
        begin
            {rs, rw, sent, drives} = {is_data, is_read, nibble, !is_read || fault == "fight"};
            if (is_read && fault == "ones") {sent, drives} = 5'b11111;
            #200 e = halves;
            #300 if (fault == "hasty") received = {received[3:0], db};
            #200 if (fault != "hasty") received = {received[3:0], db};
            e = 2'b00;
            #49.9 if (is_read && fault == 0 && db != ~received[3:0]) $fatal(1, "released too soon");
            #0.2 if (is_read && fault == 0 && db != 4'hF) $fatal(1, "not released");
            #549.9;
        end
    endtask

    task send(input [1:0] half, input is_data, input [7:0] value);
        begin
            received = 8'h80;
            while (received[7]) begin
                repeat (2) strobe(half, 1'b0, 1'b1, 4'h0);
                if (fault == "ones") #100_000 received = 8'h00;
            end
            #3000 strobe(half, is_data, 1'b0, value[7:4]);
            strobe(half, is_data, 1'b0, value[3:0]);
        end
    endtask

    task i2c_byte(input [7:0] value);
        integer at;
        begin
            for (at = 7; at >= -1; at = at - 1) begin
                #2500 sda_low = at >= 0 && !value[at];
                #2500 scl_low = 1'b0;
                #5000 {is_acknowledged, scl_low} = {!sda, 1'b1};
            end
            if (!is_acknowledged) $fatal(1, "no acknowledge");
        end
    endtask

    task i2c_nibble(input is_data, input [3:0] nibble);
        begin
            i2c_byte({1'b0, is_data, 2'b00, nibble});
            i2c_byte({1'b0, is_data, 2'b01, nibble});
            i2c_byte({1'b0, is_data, 2'b00, nibble});
        end
    endtask

    initial begin
        if (!$value$plusargs("fault=%s", fault)) fault = 0;
        #(64'd50_000_000) strobe(2'b11, 1'b0, 1'b0, 4'h2);
        send(2'b01, 1'b0, 8'h0C);
        send(2'b10, 1'b0, 8'h0C);
        send(2'b01, 1'b1, "1");
        send(2'b10, 1'b1, fault == "unknown" ? 8'h3x : 8'hDF);
        if (fault == "both") strobe(2'b11, 1'b0, 1'b1, 4'h0);
        if (fault == "polls") repeat (400) strobe(2'b01, 1'b0, 1'b1, 4'h0);
        wide.check_file("wide.txt");
        if (wide.row0 != "1" || wide.row1 != 0 || wide.row2 != 1920'hC2B0) $fatal(1, "wrong rows");

        sda_low = 1'b1;
        #5000 scl_low = 1'b1;
        i2c_byte(8'h4E);
        i2c_nibble(1'b0, 4'h2);
        i2c_nibble(1'b0, 4'h0);
        i2c_nibble(1'b0, 4'hC);
        i2c_nibble(1'b1, 4'h4);
        i2c_nibble(1'b1, 4'h2);
        packed_lcd.check("B");
        if (packed_lcd.row0 != "B") $fatal(1, "wrong row");
        if (restarted.row0 == "B") $fatal(1, "a lone 2 cannot bring every state into step");
        packed_lcd.write_png("packed.png");
        excused.report;
        $display("passed with %0d violations and %0d warnings",
                 wide.violations + packed_lcd.violations + excused.violations, wide.warnings);
        $finish;
    end

    initial #(64'd100_000_000) $fatal(1, "the busy flag never fell");
endmodule
