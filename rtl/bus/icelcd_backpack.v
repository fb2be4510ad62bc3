// One strobe through a PCF8574 or MCP23008 backpack, and the search for its address. While none
// answers, strobes are dropped, so that nothing waits for ever.
`default_nettype none
module icelcd_backpack #(
    parameter integer CLOCK_MHZ = 12
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        enable_i,
    input  wire [6:0]  wanted_address_i,  // 0 to search 20-27 and 38-3F
    input  wire        fast_i,
    input  wire        is_mcp23008_i,
    input  wire        two_halves_i,
    input  wire [23:0] port_jobs_i,       // docs/protocol.md has the code
    input  wire        light_level_i,     // of its port bit
    input  wire        set_up_again_i,    // a dip in the supply may have reset the chip

    input  wire        valid_i,           // hold, with the next three, until done_o
    input  wire        second_half_i,
    input  wire        rs_i,
    input  wire [3:0]  nibble_i,
    input  wire [12:0] left_cycles_i,     // until E may rise
    output reg         done_o,

    output wire        switching_light_o,
    output wire        searching_o,
    output reg         missing_o,
    output reg         found_o,           // for one clock
    output wire [6:0]  address_o,

    output wire        scl_low_o,
    output wire        sda_low_o,
    input  wire        sda_i
);
    localparam [2:0] GREET = 3'd0, LEVELS = 3'd1, OUTPUTS = 3'd2, IDLE = 3'd3, SELECT = 3'd4,
                     RISE = 3'd5, FALL = 3'd6;
    // The MCP23008's registers, and the bit of IOCON that keeps its pointer from moving on.
    localparam [3:0] IODIR = 4'h0, IOCON = 4'h5, GPIO = 4'h9;
    localparam [7:0] BYTE_MODE = 8'h20;
    // A byte's eight bits pass before it reaches the port, and with them that much of a wait.
    localparam integer LEAD_CYCLES = 80 * CLOCK_MHZ, FAST_LEAD_CYCLES = 20 * CLOCK_MHZ;

    reg [2:0] state_q;
    reg [6:0] address_q;
    reg [3:0] refusals_q;
    reg       answers_q, stale_q, misplaced_q, rs_q, light_q;
    reg       writes_q, may_send_q;
    reg [3:0] register_q;
    reg [7:0] byte_q;

    wire written, refused, writer_idle;

    assign switching_light_o = answers_q && (state_q == LEVELS || light_q != light_level_i);
    assign searching_o       = enable_i && (misplaced_q || (!answers_q && !missing_o));
    assign address_o         = answers_q ? address_q : 7'd0;

    icelcd_i2c_writer #(.CLOCK_MHZ(CLOCK_MHZ)) writer (
        .clk_i(clk_i), .rst_i(rst_i), .fast_i(fast_i), .address_i(address_q),
        .has_registers_i(is_mcp23008_i), .register_i(register_q), .valid_i(writes_q),
        .byte_i(byte_q), .may_send_i(may_send_q), .done_o(written), .refused_o(refused),
        .idle_o(writer_idle), .scl_low_o(scl_low_o), .sda_low_o(sda_low_o), .sda_i(sda_i));

    // The levels are in the order of the jobs: RS, R/W or E2, E, light, and DB4 to DB7. A PCF8574
    // powers up high, which is a read with E high. E falls alone first, and then R/W.
    wire [7:0] levels = state_q == GREET ? {4'hF, light_q, 1'b0, !two_halves_i, 1'b1}
                                         : {nibble_i, light_q, state_q == RISE && !second_half_i,
                                            state_q == RISE && second_half_i, rs_q};
    wire [7:0] port;

    genvar pin;
    generate for (pin = 0; pin < 8; pin = pin + 1) begin : pins
        assign port[pin] = levels[port_jobs_i[3 * pin +: 3] ^ pin[2:0]];
    end endgenerate

    task offer_byte;
        begin
            writes_q   <= state_q != IDLE && !misplaced_q;
            may_send_q <= state_q != RISE ||
                          left_cycles_i <= (fast_i ? FAST_LEAD_CYCLES[12:0] : LEAD_CYCLES[12:0]);
            if (is_mcp23008_i && state_q == GREET) begin
                register_q <= IOCON;
                byte_q     <= BYTE_MODE;
            end else if (state_q == OUTPUTS) begin
                register_q <= IODIR;
                byte_q     <= 8'h00;
            end else begin
                register_q <= GPIO;
                byte_q     <= port;
            end
        end
    endtask

    task begin_search(input [6:0] address);
        begin
            state_q    <= GREET;
            address_q  <= address;
            refusals_q <= 4'd0;
            answers_q  <= 1'b0;
            missing_o  <= 1'b0;
        end
    endtask

    task try_next_address;
        begin
            state_q    <= GREET;
            answers_q  <= 1'b0;
            refusals_q <= refusals_q + 4'd1;
            if (refusals_q == 4'd15) missing_o <= 1'b1;
            if (wanted_address_i == 7'd0)
                address_q <= address_q == 7'h27 ? 7'h38 :
                             address_q == 7'h3F ? 7'h20 : address_q + 7'd1;
        end
    endtask

    task end_port_write;
        case (state_q)
            GREET: begin
                state_q    <= LEVELS;
                refusals_q <= 4'd0;
                missing_o  <= 1'b0;
                answers_q  <= 1'b1;
                found_o    <= !answers_q;
                stale_q    <= is_mcp23008_i;
            end
            LEVELS:  state_q <= stale_q ? OUTPUTS : IDLE;
            OUTPUTS: begin
                state_q <= IDLE;
                stale_q <= 1'b0;
            end
            SELECT:  state_q <= RISE;
            RISE:    state_q <= FALL;
            default: begin
                state_q <= IDLE;
                done_o  <= 1'b1;
            end
        endcase
    endtask

    task choose_write;
        if (stale_q) begin
            state_q <= GREET;
        end else if (valid_i && !done_o) begin
            // RS must be steady before E rises, so a change costs a port write of its own.
            state_q <= rs_i == rs_q ? RISE : SELECT;
            rs_q    <= rs_i;
            light_q <= light_level_i;
        end else if (light_q != light_level_i && !valid_i) begin
            state_q <= LEVELS;
            light_q <= light_level_i;
        end
    endtask

    always @(posedge clk_i) begin
        done_o  <= 1'b0;
        found_o <= 1'b0;
        if (rst_i || !enable_i) begin
            begin_search(wanted_address_i == 7'd0 ? 7'h20 : wanted_address_i);
            writes_q    <= 1'b0;
            misplaced_q <= 1'b0;
            stale_q     <= 1'b0;
            rs_q        <= 1'b0;
            light_q     <= light_level_i;
        end else begin
            offer_byte;
            misplaced_q <= wanted_address_i != 7'd0 && wanted_address_i != address_q;
            if (missing_o && valid_i && !done_o) done_o <= 1'b1;
            if (misplaced_q) begin
                if (writer_idle && !writes_q) begin_search(wanted_address_i);
            end else if (refused) begin
                try_next_address;
            end else if (written) begin
                end_port_write;
            end else if (state_q == IDLE) begin
                choose_write;
            end
            if (set_up_again_i && is_mcp23008_i) stale_q <= 1'b1;
        end
    end
endmodule
`default_nettype wire
