// An HD44780 display for test benches. It answers reads, and prints each violation with its time.
// Time 0 is power-on. Under Icarus this file is plain Verilog-2005.
//
//     icelcd_model #(.SETTINGS("--size 16x2"), .DATA_LINES(4)) lcd (.e, .e2(1'b0), .rs, .rw, .db);
//     icelcd_model_backpack #(.SETTINGS("--backpack mjkdz")) lcd (.scl, .sda);
//
//     lcd.check("first row\nsecond row");  // fails the run on another screen, or any violation
//     lcd.check_file("screen.txt");        // the same; Icarus 11 garbles literals beyond ASCII
//     lcd.write_png("screen.png");
//     lcd.violations                       // so far
//
// SETTINGS are those of icelcd-sim(1).
`timescale 1ps / 1ps

`ifdef VERILATOR
`define ICELCD_MODEL_TEXT string
`ifndef VERILATOR_TIMING
`define ICELCD_MODEL_UNTIMED
`endif
`else
`define ICELCD_MODEL_TEXT reg [8*8192-1:0]
`endif

// verilator lint_save
// verilator lint_off DECLFILENAME
// verilator lint_off MULTITOP
// verilator lint_off BLKSEQ
// verilator lint_off COMBDLY
// verilator lint_off LATCH
// verilator lint_off MULTIDRIVEN
// verilator lint_off SYNCASYNCNET
// verilator lint_off UNOPTFLAT
// verilator lint_off UNDRIVEN
// verilator lint_off UNUSED
module icelcd_model #(
    parameter         SETTINGS   = "",
    parameter integer DATA_LINES = 8   // or 4, for DB7 to DB4
) (
    input wire                  e,
    input wire                  e2,    // the second E of a 40x4; else tie it low
    input wire                  rs,
    input wire                  rw,
    inout wire [DATA_LINES-1:0] db
);
    // Inlined, its delays would take the bench's unit of time.
    // verilator no_inline_module
    localparam [63:0] NEVER = ~64'd0, KEPT_VIOLATIONS = 64'd1000;

`ifdef VERILATOR
    import "DPI-C" function chandle icelcd_model_new();
    import "DPI-C" function bit     icelcd_model_set_up(chandle model, string settings);
    import "DPI-C" function string  icelcd_model_message(chandle model);
    import "DPI-C" function void    icelcd_model_set_pins(chandle model, longint time_ps, int control,
                                                          byte data, byte driven);
    import "DPI-C" function bit     icelcd_model_set_i2c(chandle model, longint time_ps, bit scl, bit sda);
    import "DPI-C" function byte    icelcd_model_driven(chandle model, longint time_ps);
    import "DPI-C" function byte    icelcd_model_data(chandle model, longint time_ps);
    import "DPI-C" function longint icelcd_model_next_change(chandle model, longint time_ps);
    import "DPI-C" function bit     icelcd_model_expect(chandle model, string rows);
    import "DPI-C" function bit     icelcd_model_write_png(chandle model, string path);
    import "DPI-C" function longint icelcd_model_violation_count(chandle model);
    import "DPI-C" function string  icelcd_model_violation(chandle model, longint index);

    chandle model;
`else
    integer model;
`endif

    reg [63:0]         violations, now_ps, next_ps, wake_ps, seen, printed;
    reg [7:0]          levels, drives, data, driven;
    reg                is_open, is_done, was_strobing, was_unknown, pulls_sda;
    `ICELCD_MODEL_TEXT text;

    genvar line;
    generate
        for (line = 0; line < DATA_LINES; line = line + 1) begin : lines
            pullup (db[line]);
            assign db[line] = drives[8-DATA_LINES+line] === 1'b1 ? levels[8-DATA_LINES+line] : 1'bz;
        end
    endgenerate

    task fail_unless_done;
        if (!is_done) begin
`ifdef VERILATOR
            text = icelcd_model_message(model);
`else
            $icelcd_model_message(model, text);
`endif
            $fatal(1, "%0s", text);
        end
    endtask

    // Whichever process runs first at time 0 opens the model.
    task catch_up;
        begin
            if (is_open !== 1'b1) begin
                {is_open, was_strobing, was_unknown} = 3'b100;
                {violations, printed, drives, levels} = 0;
`ifdef VERILATOR
                model   = icelcd_model_new();
                is_done = icelcd_model_set_up(model, $sformatf("%0s", SETTINGS));
`else
                $icelcd_model_set_up(model, SETTINGS, is_done);
`endif
                fail_unless_done;
            end
            now_ps = $time;
        end
    endtask

    task print_violations;
        begin
`ifdef VERILATOR
            seen = icelcd_model_violation_count(model);
`else
            $icelcd_model_violation_count(model, seen);
`endif
            while (printed < seen) begin
                if (printed < KEPT_VIOLATIONS) begin
`ifdef VERILATOR
                    text = icelcd_model_violation(model, printed);
`else
                    $icelcd_model_violation(model, printed, text);
`endif
                    $display("icelcd_model: violation %0s", text);
                end else if (printed == KEPT_VIOLATIONS) begin
                    $display("icelcd_model: further violations are only counted");
                end
                printed    = printed + 1;
                violations = violations + 1;
            end
        end
    endtask

    // A line that is not where the display leaves it must be driven by the bench.
    task read_data_lines;
        integer at;
        begin
            {data, driven} = 16'hFF00;
            for (at = 8 - DATA_LINES; at < 8; at = at + 1) begin
                data[at]   = db[at-8+DATA_LINES] !== 1'b0;
                driven[at] = drives[at] ? db[at-8+DATA_LINES] === 1'bx : db[at-8+DATA_LINES] !== 1'b1;
            end
        end
    endtask

    task report_unknown_levels;
        begin
            if (was_strobing && was_unknown && e !== 1'b1 && e2 !== 1'b1) begin
                $display("icelcd_model: violation at %.6f ms: RS, R/W or data is x or z as E falls",
                         now_ps / 1e9);
                violations = violations + 1;
            end
            was_strobing = now_ps != 0 && (e === 1'b1 || e2 === 1'b1);
            was_unknown  = ^{rs, rw, db & {DATA_LINES{!rw}}} === 1'bx;
        end
    endtask

    task set_pins;
        reg [31:0] control;
        begin
            control = {28'd0, e2 === 1'b1, rw !== 1'b0, rs !== 1'b0, e === 1'b1};
`ifdef VERILATOR
            icelcd_model_set_pins(model, now_ps, control, data, driven);
            next_ps = icelcd_model_next_change(model, now_ps);
`ifdef ICELCD_MODEL_UNTIMED
            // With no way to wake up later, the answer is there for as long as E is high.
            drives = e || e2 ? icelcd_model_driven(model, now_ps) : 8'd0;
            levels = icelcd_model_data(model, now_ps + 1_000_000);
`else
            drives = icelcd_model_driven(model, now_ps);
            levels = icelcd_model_data(model, now_ps);
`endif
`else
            $icelcd_model_set_pins(model, now_ps, control, data, driven, drives, levels, next_ps);
`endif
        end
    endtask

    task set_i2c(input scl, input sda);
        begin
            catch_up;
`ifdef VERILATOR
            pulls_sda = icelcd_model_set_i2c(model, now_ps, scl, sda);
`else
            $icelcd_model_set_i2c(model, now_ps, scl, sda, pulls_sda);
`endif
            print_violations;
        end
    endtask

    initial catch_up;

    always @(e or e2 or rs or rw or db or wake_ps) begin
        catch_up;
        read_data_lines;
        report_unknown_levels;
        set_pins;
        print_violations;
`ifndef ICELCD_MODEL_UNTIMED
        if (next_ps != NEVER) wake_ps <= #(next_ps - now_ps) next_ps;
`endif
    end

    task check(input `ICELCD_MODEL_TEXT rows);
        begin
            catch_up;
`ifdef VERILATOR
            is_done = icelcd_model_expect(model, rows);
`else
            $icelcd_model_expect(model, rows, is_done);
`endif
            fail_unless_done;
            if (violations != 0) $fatal(1, "%0d violation(s) of the display's datasheet", violations);
        end
    endtask

    task check_file(input `ICELCD_MODEL_TEXT path);
        integer            file, letter;
        `ICELCD_MODEL_TEXT rows;
        begin
            rows = "";
            file = $fopen(path, "r");
            if (file == 0) $fatal(1, "cannot read the expected screen %0s", path);
            for (letter = $fgetc(file); letter >= 0; letter = $fgetc(file))
`ifdef VERILATOR
                rows = $sformatf("%s%c", rows, letter[7:0]);
`else
                rows = {rows, letter[7:0]};
`endif
            $fclose(file);
            check(rows);
        end
    endtask

    task write_png(input `ICELCD_MODEL_TEXT path);
        begin
            catch_up;
`ifdef VERILATOR
            is_done = icelcd_model_write_png(model, path);
`else
            $icelcd_model_write_png(model, path, is_done);
`endif
            fail_unless_done;
        end
    endtask
endmodule

// The same display behind an I2C backpack, which has the pull-ups for both lines.
module icelcd_model_backpack #(
    parameter SETTINGS = ""
) (
    inout wire scl,
    inout wire sda
);
    wire [63:0] violations = display.violations;
    wire [7:0]  unused_db;

    icelcd_model #(.SETTINGS({"--wiring backpack ", SETTINGS})) display (
        .e(1'b0), .e2(1'b0), .rs(1'b0), .rw(1'b0), .db(unused_db));

    pullup (scl);
    pullup (sda);
    assign sda = display.pulls_sda === 1'b1 ? 1'b0 : 1'bz;

    always @(scl or sda) display.set_i2c(scl !== 1'b0, sda !== 1'b0);

    task check(input `ICELCD_MODEL_TEXT rows);
        display.check(rows);
    endtask

    task check_file(input `ICELCD_MODEL_TEXT path);
        display.check_file(path);
    endtask

    task write_png(input `ICELCD_MODEL_TEXT path);
        display.write_png(path);
    endtask
endmodule
// verilator lint_restore

// For the files that follow and have none of their own.
`timescale 1ns / 1ps
