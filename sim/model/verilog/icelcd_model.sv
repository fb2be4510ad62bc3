// An HD44780 display for test benches. It answers reads, and prints each finding with its time.
// Time 0 is power-on. Under Icarus this file is plain Verilog-2005.
//
//     icelcd_model #(.SETTINGS("--size 16x2"), .DATA_LINES(4)) lcd (.e, .e2(1'b0), .rs, .rw, .db);
//     icelcd_model_backpack #(.SETTINGS("--backpack mjkdz")) lcd (.scl, .sda);
//
//     lcd.check("first row\nsecond row");  // fails the run on another screen, or any violation
//     lcd.check_file("screen.txt");        // the same; Icarus 11 garbles literals beyond ASCII
//     lcd.write_png("screen.png");
//     lcd.report;                          // prints the findings by kind, as a failed check does
//
// Plain signals, for cocotb and waveform viewers too:
//
//     lcd.violations, lcd.warnings         // the counts so far
//     lcd.row0 to lcd.row3                 // the screen, as UTF-8 strings without trailing blanks
//
// SETTINGS are those of icelcd-check(1), with --allow and --strict. A START_STATE of 0 to 17 is the
// same as --start-state, in a form that a generate loop can count through.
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
// verilator lint_off ZERODLY
module icelcd_model #(
    parameter         SETTINGS    = "",
    parameter integer DATA_LINES  = 8,  // or 4, for DB7 to DB4
    parameter integer START_STATE = -1
) (
    input wire                  e,
    input wire                  e2,    // the second E of a 40x4; else tie it low
    input wire                  rs,
    input wire                  rw,
    inout wire [DATA_LINES-1:0] db
);
    // Inlined, its delays would take the bench's unit of time.
    // verilator no_inline_module
    localparam [63:0] NEVER = ~64'd0, KEPT_VIOLATIONS = 64'd1000, PRINTED_WARNINGS = 64'd10;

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
    import "DPI-C" function longint icelcd_model_warning_count(chandle model);
    import "DPI-C" function string  icelcd_model_warning(chandle model, longint index);
    import "DPI-C" function string  icelcd_model_report(chandle model);
    import "DPI-C" function bit     icelcd_model_start_in(chandle model, int state);
    import "DPI-C" function bit     icelcd_model_expect_file(chandle model, string path);
    import "DPI-C" function longint icelcd_model_write_count(chandle model);
    import "DPI-C" function string  icelcd_model_row(chandle model, int row);

    chandle model;
`else
    integer model;
`endif

    reg [63:0]      violations /* verilator public_flat_rd */;
    reg [63:0]      warnings /* verilator public_flat_rd */;
    reg [8*240-1:0] row0 /* verilator public_flat_rd */;
    reg [8*240-1:0] row1 /* verilator public_flat_rd */;
    reg [8*240-1:0] row2 /* verilator public_flat_rd */;
    reg [8*240-1:0] row3 /* verilator public_flat_rd */;

    reg [63:0]         now_ps, next_ps, wake_ps, answered_ps;
    reg [63:0]         violation_count, warning_count, write_count, shown_writes;
    reg [7:0]          levels, drives, data, driven;
    reg                is_open, is_done, pulls_sda;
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
                is_open = 1'b1;
                {violations, warnings, shown_writes, answered_ps, drives, levels} = 0;
                {row0, row1, row2, row3} = 0;
`ifdef VERILATOR
                model   = icelcd_model_new();
                is_done = icelcd_model_set_up(model, $sformatf("%0s", SETTINGS));
                if (is_done && START_STATE != -1) is_done = icelcd_model_start_in(model, START_STATE);
`else
                $icelcd_model_set_up(model, SETTINGS, is_done);
                if (is_done && START_STATE != -1) $icelcd_model_start_in(model, START_STATE, is_done);
`endif
                fail_unless_done;
            end
            now_ps = $time;
        end
    endtask

    task print_violation;
        if (violations < KEPT_VIOLATIONS) begin
`ifdef VERILATOR
            text = icelcd_model_violation(model, violations);
`else
            $icelcd_model_violation(model, violations, text);
`endif
            $display("icelcd_model: violation %0s", text);
        end else if (violations == KEPT_VIOLATIONS) begin
            $display("icelcd_model: further violations are only counted");
        end
    endtask

    task print_warning;
        if (warnings < PRINTED_WARNINGS) begin
`ifdef VERILATOR
            text = icelcd_model_warning(model, warnings);
`else
            $icelcd_model_warning(model, warnings, text);
`endif
            $display("icelcd_model: warning %0s", text);
        end else if (warnings == PRINTED_WARNINGS) begin
            $display("icelcd_model: further warnings are only counted");
        end
    endtask

    task read_row(input integer row, output [8*240-1:0] letters);
`ifdef VERILATOR
        text    = icelcd_model_row(model, row);
        letters = 0;
        for (int at = 0; at < text.len(); at++) letters = {letters[8*239-1:0], text[at]};
`else
        $icelcd_model_row(model, row, letters);
`endif
    endtask

    task update_signals;
        begin
`ifdef VERILATOR
            violation_count = icelcd_model_violation_count(model);
            warning_count   = icelcd_model_warning_count(model);
            write_count     = icelcd_model_write_count(model);
`else
            $icelcd_model_counts(model, violation_count, warning_count, write_count);
`endif
            while (violations < violation_count) begin
                print_violation;
                violations = violations + 1;
            end
            while (warnings < warning_count) begin
                print_warning;
                warnings = warnings + 1;
            end
            if (shown_writes != write_count) begin
                shown_writes = write_count;
                read_row(0, row0);
                read_row(1, row1);
                read_row(2, row2);
                read_row(3, row3);
            end
        end
    endtask

    // A line that is not where the display leaves it must be driven by the bench. Verilator has no
    // x, and lets a 1 win; that shows only once the display's own level has had time to arrive.
    task read_data_lines;
        integer at;
        reg     level;
        begin
            {data, driven} = 16'hFF00;
            for (at = 8 - DATA_LINES; at < 8; at = at + 1) begin
                level      = db[at-8+DATA_LINES];
                data[at]   = level !== 1'b0;
                driven[at] = !drives[at] ? level !== 1'b1
                                         : level === 1'bx || (now_ps > answered_ps && level !== levels[at]);
            end
        end
    endtask

    task set_pins;
        reg        is_unknown;
        reg [31:0] control;
        reg [15:0] old_answer;
        begin
            is_unknown = ^{rs, rw, db & {DATA_LINES{!rw}}} === 1'bx;
            control    = {27'd0, is_unknown, e2 === 1'b1, rw !== 1'b0, rs !== 1'b0, e === 1'b1};
            old_answer = {drives, levels};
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
            if ({drives, levels} != old_answer) answered_ps = now_ps;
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
            update_signals;
        end
    endtask

    initial catch_up;

    always @(e or e2 or rs or rw or db or wake_ps) begin
        catch_up;
        read_data_lines;
        set_pins;
        update_signals;
`ifndef ICELCD_MODEL_UNTIMED
        if (next_ps != NEVER) wake_ps <= #(next_ps - now_ps) next_ps;
`endif
    end

    task report;
        begin
            catch_up;
`ifdef VERILATOR
            text = icelcd_model_report(model);
`else
            $icelcd_model_report(model, text);
`endif
            if (text != "") $write("%0s", text);
        end
    endtask

    task end_check;
        begin
            if (!is_done || violations != 0) report;
            fail_unless_done;
            if (violations != 0) $fatal(1, "%0d violation(s) of the display's datasheet", violations);
        end
    endtask

    task check(input `ICELCD_MODEL_TEXT rows);
        begin
            catch_up;
`ifdef VERILATOR
            is_done = icelcd_model_expect(model, rows);
`else
            $icelcd_model_expect(model, rows, is_done);
`endif
            end_check;
        end
    endtask

    task check_file(input `ICELCD_MODEL_TEXT path);
        begin
            catch_up;
`ifdef VERILATOR
            is_done = icelcd_model_expect_file(model, path);
`else
            $icelcd_model_expect_file(model, path, is_done);
`endif
            end_check;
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
    parameter         SETTINGS    = "",
    parameter integer START_STATE = -1
) (
    inout wire scl,
    inout wire sda
);
    wire [63:0]      violations /* verilator public_flat_rd */ = display.violations;
    wire [63:0]      warnings /* verilator public_flat_rd */ = display.warnings;
    wire [8*240-1:0] row0 /* verilator public_flat_rd */ = display.row0;
    wire [8*240-1:0] row1 /* verilator public_flat_rd */ = display.row1;
    wire [8*240-1:0] row2 /* verilator public_flat_rd */ = display.row2;
    wire [8*240-1:0] row3 /* verilator public_flat_rd */ = display.row3;
    wire [7:0]       unused_db;

    icelcd_model #(.SETTINGS({"--wiring backpack ", SETTINGS}), .START_STATE(START_STATE)) display (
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

    task report;
        display.report;
    endtask
endmodule
// verilator lint_restore

// For the files that follow and have none of their own.
`timescale 1ns / 1ps
