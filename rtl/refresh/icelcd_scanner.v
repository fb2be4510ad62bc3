// Walks CGRAM and DDRAM beside a shadow of what the display holds, and follows its address counter
// so that a run of bytes needs no address. An index counts the frame's body. The halves of a 40x4
// go in step: where either needs its byte, both get theirs.
`default_nettype none
`include "icelcd_protocol.vh"
`include "refresh/icelcd_jobs.vh"
module icelcd_scanner (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        two_line_i,
    input  wire        two_halves_i,
    input  wire        long_lines_i,      // the counter does not run from one line into the next

    input  wire        start_i,
    input  wire [1:0]  job_i,             // an ICELCD_SCAN_; hold it while busy
    input  wire        may_mend_i,        // the marks keep the progress while this is low
    output wire        busy_o,
    output reg         passed_none_o,     // the last job left no marked byte behind
    input  wire        forget_address_i,

    output wire        fetch_o,
    output reg  [7:0]  index_o,
    input  wire        stalled_i,
    input  wire [15:0] wanted_i,          // one clock after a fetch that was not stalled
    input  wire        cursor_shows_i,
    input  wire [6:0]  cursor_i,

    output wire        valid_o,
    input  wire        ready_i,
    output wire        rs_o,
    output wire        verify_o,
    output wire        in_cgram_o,
    output wire [15:0] data_o
);
    localparam [2:0] IDLE = 3'd0, FETCH = 3'd1, COMPARE = 3'd2, DECIDE = 3'd3, ADDRESS = 3'd4,
                     TRANSFER = 3'd5, PARK = 3'd6, PARK_ADDRESS = 3'd7;
    localparam [7:0] LAST_INDEX = `ICELCD_BODY_BYTES - 8'd1,
                     SECOND_LINE = `ICELCD_BODY_DDRAM + 8'd40;

    reg [2:0]  state_q;
    reg        valid_q;
    reg [15:0] wanted_q;
    reg        differs_q;
    reg        needed_q;         // it differs, or is marked for this job
    reg        addressed_q;      // the display's address counter is ready for it
    reg [7:0]  counter_q;        // the display's address counter, as an index
    reg        counter_known_q;
    reg        counter_reads_q;  // it was set for reading

    // The second half's byte is on top, so that a design with one half needs one block RAM.
    (* no_rw_check *) reg [17:0] shadow [0:255];
    reg [7:0] held_q, second_held_q;
    reg       unverified_q, unwritten_q;  // the marks

    wire verifying = job_i == `ICELCD_SCAN_VERIFY;
    wire marking   = job_i == `ICELCD_SCAN_MARK;
    wire marked    = verifying ? unverified_q : unwritten_q;
    wire at_index  = counter_known_q && counter_q == index_o;
    wire differs   = job_i == `ICELCD_SCAN_DRAW &&
                     (wanted_i[7:0] != held_q || (two_halves_i && wanted_i[15:8] != second_held_q));

    // CGRAM's instructions start at 40, and DDRAM's follow at 80, but its second line is at C0.
    wire       on_second_line = two_line_i && (index_o[7] || index_o[6:3] >= SECOND_LINE[6:3]);
    wire [7:0] set_address    = index_o + (on_second_line ? 8'hC0 - SECOND_LINE : 8'h40);

    assign busy_o     = state_q != IDLE;
    assign fetch_o    = state_q == FETCH;
    assign valid_o    = valid_q;
    assign rs_o       = state_q == TRANSFER;
    assign verify_o   = rs_o && verifying;
    assign in_cgram_o = index_o[7:6] == 2'b00;  // it has the first 64 indices
    assign data_o     = rs_o ? wanted_q : {2{set_address}};

    task end_pass;
        begin
            state_q <= PARK;
            index_o <= `ICELCD_BODY_DDRAM + {1'b0, cursor_i};
        end
    endtask

    task next_index;
        if (index_o == LAST_INDEX) begin
            end_pass;
        end else begin
            state_q <= FETCH;
            index_o <= index_o + 8'd1;
        end
    endtask

    task leave_for_later;
        begin
            valid_q       <= 1'b0;
            passed_none_o <= 1'b0;
            if (job_i == `ICELCD_SCAN_DRAW) next_index;
            else                            end_pass;
        end
    endtask

    // A read straight after a write gives stale data, so a change of direction sets the address.
    task decide;
        if (!needed_q) begin
            next_index;
        end else if (!differs_q && !may_mend_i) begin
            leave_for_later;
        end else if (addressed_q) begin
            state_q <= TRANSFER;
            valid_q <= 1'b1;
        end else begin
            state_q <= ADDRESS;
            valid_q <= 1'b1;
        end
    endtask

    task follow_counter;
        begin
            counter_q <= index_o == LAST_INDEX          ? `ICELCD_BODY_DDRAM :
                         index_o == `ICELCD_BODY_DDRAM - 8'd1 ? `ICELCD_BODY_CGRAM : index_o + 8'd1;
            if (long_lines_i && (index_o == LAST_INDEX || index_o == SECOND_LINE - 8'd1))
                counter_known_q <= 1'b0;
        end
    endtask

    task keep_address;
        begin
            counter_q       <= index_o;
            counter_known_q <= 1'b1;
            counter_reads_q <= verifying;
        end
    endtask

    // Besides placing the cursor, this ends a CGRAM read, after which a display shift may fail.
    task park;
        if (cursor_shows_i ? !at_index : counter_reads_q && counter_q[7:6] == 2'b00) begin
            state_q <= PARK_ADDRESS;
            valid_q <= 1'b1;
        end else begin
            state_q <= IDLE;
        end
    endtask

    always @(posedge clk_i) if (busy_o) begin
        if (fetch_o) {second_held_q, unverified_q, unwritten_q, held_q} <= shadow[index_o];
        if (!rst_i && (marking ? state_q == DECIDE : rs_o && ready_i))
            shadow[index_o] <= marking || verifying
                ? {second_held_q, marking, marking || unwritten_q, held_q}
                : {wanted_q[15:8], 2'b00, wanted_q[7:0]};
    end

    always @(posedge clk_i) begin
        case (state_q)
            IDLE:  if (start_i) begin
                state_q       <= FETCH;
                index_o       <= 8'd0;
                passed_none_o <= 1'b1;
            end
            FETCH: if (!stalled_i) state_q <= COMPARE;
            COMPARE: begin
                state_q     <= DECIDE;
                wanted_q    <= wanted_i;
                differs_q   <= differs;
                needed_q    <= differs || (marked && !marking);
                addressed_q <= at_index && counter_reads_q == verifying;
            end
            DECIDE: decide;
            ADDRESS, TRANSFER: if (!ready_i) begin
                if (!differs_q && !may_mend_i) leave_for_later;
            end else if (rs_o) begin
                valid_q <= 1'b0;
                follow_counter;
                next_index;
            end else begin
                state_q <= TRANSFER;
                keep_address;
            end
            PARK: park;
            default: if (ready_i) begin
                state_q <= IDLE;
                valid_q <= 1'b0;
                keep_address;
            end
        endcase
        if (forget_address_i) counter_known_q <= 1'b0;
        if (rst_i) begin
            state_q         <= IDLE;
            valid_q         <= 1'b0;
            counter_known_q <= 1'b0;
            counter_reads_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
