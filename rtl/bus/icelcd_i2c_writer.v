// Writes a stream of bytes to one I2C target, or to one of its registers. The transaction lasts for
// as long as the next byte is offered in time. No expander stretches the clock, so SCL is not read.
`default_nettype none
module icelcd_i2c_writer #(
    parameter integer CLOCK_MHZ = 12
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       fast_i,          // 400 kHz, else 100
    input  wire [6:0] address_i,
    input  wire       has_registers_i,
    input  wire [3:0] register_i,
    input  wire       valid_i,         // hold, with the byte, until done_o or refused_o
    input  wire [7:0] byte_i,
    input  wire       may_send_i,      // until then SCL rests low
    output reg        done_o,          // a quarter bit before the acknowledge ends
    output reg        refused_o,
    output wire       idle_o,

    output reg        scl_low_o,
    output reg        sda_low_o,
    input  wire       sda_i
);
    localparam [2:0] IDLE = 3'd0, START = 3'd1, BITS = 3'd2, NEXT = 3'd3, STOP = 3'd4, FREE = 3'd5;
    localparam [1:0] ADDRESS = 2'd0, REGISTER = 2'd1, DATA = 2'd2;
    localparam [3:0] ACKNOWLEDGE = 4'd8;
    // Quarters of a bit. At 400 kHz SCL must be low for longer than high.
    localparam integer SLOW_CYCLES      = (5 * CLOCK_MHZ + 1) / 2,
                       FAST_LOW_CYCLES  = (3 * CLOCK_MHZ + 3) / 4,
                       FAST_HIGH_CYCLES = (CLOCK_MHZ + 1) / 2;

    reg [2:0] state_q;
    reg [6:0] cycle_q;    // counts from 1
    reg [1:0] quarter_q;  // SCL is low in quarters 0 and 1
    reg [3:0] bit_q;
    reg [7:0] shift_q;
    reg [1:0] sending_q;
    reg [3:0] register_q;
    reg       acknowledged_q;
    reg [1:0] sda_q;

    initial {scl_low_o, sda_low_o} = 2'b00;

    assign idle_o = state_q == IDLE;

    // Ones shift in behind the byte, which frees SDA for the acknowledge.
    task send_bit(input [7:0] bits);
        begin
            state_q   <= BITS;
            sda_low_o <= !bits[7];
            shift_q   <= {bits[6:0], 1'b1};
        end
    endtask

    task follow_byte;
        if (!acknowledged_q || !valid_i || register_i != register_q) begin
            state_q   <= STOP;
            sda_low_o <= 1'b1;
        end else if (sending_q == ADDRESS && has_registers_i) begin
            sending_q <= REGISTER;
            send_bit({4'd0, register_q});
        end else if (may_send_i) begin
            sending_q <= DATA;
            send_bit(byte_i);
        end else begin
            cycle_q   <= cycle_q;
            quarter_q <= quarter_q;
        end
    endtask

    task end_quarter;
        case ({state_q, quarter_q})
            {START, 2'd3}: begin
                state_q   <= BITS;
                scl_low_o <= 1'b1;
            end
            {NEXT, 2'd0}:  follow_byte;
            {BITS, 2'd0}:  send_bit(shift_q);
            {BITS, 2'd1}:  scl_low_o <= 1'b0;
            {BITS, 2'd2}:  if (bit_q == ACKNOWLEDGE) begin
                acknowledged_q <= !sda_q[1];
                done_o         <= !sda_q[1] && sending_q == DATA;
                refused_o      <= sda_q[1];
            end
            {BITS, 2'd3}: begin
                state_q   <= bit_q == ACKNOWLEDGE ? NEXT : BITS;
                scl_low_o <= 1'b1;
                bit_q     <= bit_q == ACKNOWLEDGE ? 4'd0 : bit_q + 4'd1;
            end
            {STOP, 2'd0}:  sda_low_o <= 1'b1;
            {STOP, 2'd1}:  scl_low_o <= 1'b0;
            {STOP, 2'd3}: begin
                state_q   <= FREE;
                sda_low_o <= 1'b0;
            end
            {FREE, 2'd2}:  state_q <= IDLE;
            default: ;
        endcase
    endtask

    task begin_transaction;
        if (sda_q[1]) begin
            state_q    <= START;
            quarter_q  <= 2'd2;
            sda_low_o  <= 1'b1;
            shift_q    <= {address_i, 1'b0};
            bit_q      <= 4'd0;
            sending_q  <= ADDRESS;
            register_q <= register_i;
        end else begin
            // A target that was cut off in its acknowledge lets go after one more clock.
            state_q   <= STOP;
            quarter_q <= 2'd0;
            scl_low_o <= 1'b1;
            refused_o <= 1'b1;
        end
    endtask

    always @(posedge clk_i) begin
        done_o    <= 1'b0;
        refused_o <= 1'b0;
        if (rst_i) begin
            state_q   <= IDLE;
            scl_low_o <= 1'b0;
            sda_low_o <= 1'b0;
        end else if (state_q == IDLE) begin
            cycle_q <= 7'd1;
            if (valid_i) begin_transaction;
        end else if (cycle_q < (!fast_i      ? SLOW_CYCLES[6:0] :
                                quarter_q[1] ? FAST_HIGH_CYCLES[6:0] : FAST_LOW_CYCLES[6:0])) begin
            cycle_q <= cycle_q + 7'd1;
        end else begin
            cycle_q   <= 7'd1;
            quarter_q <= quarter_q + 2'd1;
            end_quarter;
        end
        sda_q <= {sda_q[0], sda_i};
    end
endmodule
`default_nettype wire
