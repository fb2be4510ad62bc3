// The settings. They arrive in a spare page of RAM, and once the bus is free that page comes into
// force and is copied to the flops.
`default_nettype none
`include "icelcd_protocol.vh"
module icelcd_settings #(
    parameter integer CLOCK_MHZ = 12
) (
    input  wire        clk_i,
    input  wire        rst_i,

    // icelcd_requests describes these.
    input  wire [7:0]  opcode_i,
    input  wire        opened_i,
    input  wire        payload_valid_i,
    input  wire [7:0]  payload_at_i,
    input  wire [15:0] last_bytes_i,
    input  wire        commit_i,
    output reg         not_now_o,        // earlier settings were still waiting as this one began
    input  wire        from_host_i,      // and not from a saved screen, which may not raise R/W
    input  wire        fetch_i,
    input  wire [4:0]  reply_word_at_i,
    output reg  [15:0] reply_word_o,

    output reg         given_o,          // by a host, since reset
    output reg         pending_o,
    input  wire        bus_is_free_i,
    output reg         changed_o,        // for one clock, as is the next
    output reg         restart_o,        // to another wiring or display

    output reg  [15:0] mode_o,           // the ICELCD_MODE_ bits
    output reg  [6:0]  i2c_address_o,
    output reg  [39:0] strobe_cycles_o,
    output reg  [47:0] wait_cycles_o,
    output reg  [7:0]  repair_room_ms_o,
    output reg  [15:0] repair_ms_o,
    output reg  [7:0]  power_on_4ms_o,
    output reg  [23:0] port_jobs_o,
    input  wire [3:0]  step_at_i,
    output reg  [15:0] step_o            // of the script, a clock later; the copy borrows this port
);
    localparam [1:0] SAFEST_PAGE = 2'd2;
    localparam [7:0] SHORT_WORDS = `ICELCD_SETTINGS_BYTES / 2;
    localparam [7:0] WIRING_BITS = 8'd1 << `ICELCD_MODE_BACKPACK_BIT |
                                   8'd1 << `ICELCD_MODE_EIGHT_BIT_BIT;
    localparam integer COPIED    = `ICELCD_SETTINGS_SCRIPT / 2;

    // With no host: 4 bits, write-only, and slow enough for any controller down to 100 kHz.
    localparam integer ONE_US = CLOCK_MHZ, TWO_US = 2 * CLOCK_MHZ, EXECUTE = 120 * CLOCK_MHZ,
                       CLEAR16 = 4400 * CLOCK_MHZ / 16;
    localparam [191:0] SAFEST = {
        8'd1 << `ICELCD_MODE_TWO_LINE_BIT, 8'd0, {3{ONE_US[7:0]}}, TWO_US[7:0], ONE_US[7:0], 8'd0,
        {2{EXECUTE[15:0]}}, CLEAR16[15:0], 16'd650, 64'd0};

    // The page in force is never written. Beyond the end of OP_SETTINGS, the last page is read.
    (* no_rw_check *) reg [15:0] words [0:127];

    integer at;
    initial for (at = 0; at < 128; at = at + 1)
        words[at] = at >= 64 && at < 76 ? SAFEST[16 * (75 - at) +: 16] : 16'd0;

    reg [1:0] page_q;
    reg       is_long_q, staged_is_long_q, copying_q, rewired_q;
    reg [4:0] copy_at_q;

    wire [1:0] spare_page = {1'b0, !page_q[0]};
    wire       is_ours    = opcode_i == `ICELCD_OP_SETTINGS || opcode_i == `ICELCD_OP_ALL_SETTINGS;

    function [6:0] address_of(input [4:0] word_at);
        address_of = {is_long_q || word_at < SHORT_WORDS[4:0] ? page_q : 2'd3, word_at};
    endfunction

    // A backpack has four lines, and cannot read.
    wire       asks_backpack = step_o[8 + `ICELCD_MODE_BACKPACK_BIT];
    wire [7:0] denied_mode   = {7'd0, asks_backpack} << `ICELCD_MODE_EIGHT_BIT_BIT |
                               {7'd0, asks_backpack || !given_o} << `ICELCD_MODE_READ_BIT;
    wire [7:0] allowed_mode  = step_o[15:8] & ~denied_mode;

    task copy_word(input [4:0] word_at, input [15:0] word);
        case (word_at)
            `ICELCD_SETTINGS_MODE / 2: begin
                mode_o[7:0]   <= allowed_mode;
                rewired_q     <= ((allowed_mode ^ mode_o[7:0]) & WIRING_BITS) != 8'd0;
                i2c_address_o <= word[6:0];
            end
            `ICELCD_SETTINGS_SETUP_CYCLES / 2:   strobe_cycles_o[39:24] <= word;
            `ICELCD_SETTINGS_HOLD_CYCLES / 2:    strobe_cycles_o[23:8] <= word;
            `ICELCD_SETTINGS_RELEASE_CYCLES / 2: begin
                strobe_cycles_o[7:0] <= word[15:8];
                repair_room_ms_o     <= word[7:0];
            end
            `ICELCD_SETTINGS_COMMAND_CYCLES / 2: wait_cycles_o[47:32] <= word;
            `ICELCD_SETTINGS_DATA_CYCLES / 2:    wait_cycles_o[31:16] <= word;
            `ICELCD_SETTINGS_CLEAR_CYCLES16 / 2: wait_cycles_o[15:0] <= word;
            `ICELCD_SETTINGS_REPAIR_MS / 2:      repair_ms_o <= word;
            `ICELCD_SETTINGS_MORE_MODE / 2: begin
                mode_o[15:8]   <= word[15:8];
                power_on_4ms_o <= word[7:0];
            end
            `ICELCD_SETTINGS_PORT_JOBS / 2:      port_jobs_o[23:16] <= word[7:0];
            `ICELCD_SETTINGS_PORT_JOBS / 2 + 1:  port_jobs_o[15:0] <= word;
            default: ;
        endcase
    endtask

    always @(posedge clk_i) begin
        changed_o <= 1'b0;
        restart_o <= 1'b0;
        if (copying_q) begin
            copy_word(copy_at_q - 5'd1, step_o);
            copy_at_q <= copy_at_q + 5'd1;
            if (copy_at_q == COPIED[4:0]) begin
                copying_q <= 1'b0;
                pending_o <= 1'b0;
                changed_o <= 1'b1;
                restart_o <= rewired_q || mode_o[`ICELCD_MODE_RESTART_BIT];
            end
        end else if (pending_o && bus_is_free_i) begin
            copying_q <= 1'b1;
            copy_at_q <= 5'd0;
            page_q    <= spare_page;
            is_long_q <= staged_is_long_q;
        end
        if (commit_i && is_ours) begin
            pending_o        <= 1'b1;
            staged_is_long_q <= opcode_i == `ICELCD_OP_ALL_SETTINGS;
            if (from_host_i) given_o <= 1'b1;
        end
        if (opened_i) not_now_o <= pending_o && is_ours;
        if (rst_i) begin
            copying_q <= 1'b1;
            copy_at_q <= 5'd0;
            page_q    <= SAFEST_PAGE;
            is_long_q <= 1'b0;
            pending_o <= 1'b1;
            given_o   <= 1'b0;
            mode_o    <= 16'd0;
        end
    end

    always @(posedge clk_i) begin
        if (payload_valid_i && payload_at_i[0] && is_ours && !not_now_o && !rst_i)
            words[{spare_page, payload_at_i[5:1]}] <= last_bytes_i;
        if (fetch_i) reply_word_o <= words[address_of(reply_word_at_i)];
        if (copying_q || mode_o[`ICELCD_MODE_OWN_SCRIPT_BIT])
            step_o <= words[address_of(copying_q ? copy_at_q : {1'b1, step_at_i})];
    end

    wire unused = &payload_at_i[7:6];  // a payload that long is malformed
endmodule
`default_nettype wire
