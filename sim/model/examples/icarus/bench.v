// An Icarus bench whose driver polls the busy flag, which no recorded trace could answer.
//
//     $ iverilog $(pkg-config --variable=iverilog_flags icelcd-model) bench.v -o bench && vvp bench
`timescale 1ns / 1ps
module bench;
    localparam SETUP_NS = 200, PULSE_NS = 500, REST_NS = 600;

    reg        e = 1'b0, rs = 1'b0, rw = 1'b0;
    reg  [7:0] sent = 8'h00, received;
    wire [7:0] db = rw ? 8'bz : sent;

    icelcd_model #(.SETTINGS("--size 16x2 --module kd2040 --osc-khz 190"))
        lcd (.e(e), .e2(1'b0), .rs(rs), .rw(rw), .db(db));

    task strobe(input is_data, input is_read, input [7:0] value);
        begin
            {rs, rw, sent} = {is_data, is_read, value};
            #SETUP_NS e = 1'b1;
            #PULSE_NS {received, e} = {db, 1'b0};
            #REST_NS;
        end
    endtask

    task send(input is_data, input [7:0] value);
        begin
            received = 8'h80;
            while (received[7]) strobe(1'b0, 1'b1, 8'h00);
            strobe(is_data, 1'b0, value);
        end
    endtask

    task print(input [8*16-1:0] text);
        integer at;
        for (at = 15; at >= 0; at = at - 1)
            if (text[8*at +: 8] != 8'h00) send(1'b1, text[8*at +: 8]);
    endtask

    initial begin
        #(64'd50_000_000);
        send(1'b0, 8'h38);  // eight lines of data, two of text
        send(1'b0, 8'h0C);  // display on
        send(1'b0, 8'h01);  // clear
        print("Polled, and");
        send(1'b0, 8'hC0);
        print("never too soon");
        lcd.check("Polled, and\nnever too soon");
        $display("passed");
        $finish;
    end

    initial #(64'd100_000_000) $fatal(1, "the busy flag never fell");
endmodule
