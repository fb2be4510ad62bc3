// One write on the host's behalf, to test the wiring: it keeps the first and last status read and
// how long the controller was busy. The refresher stays off the bus while probes keep coming.
`default_nettype none
module icelcd_probe (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ms_tick_i,
    input  wire        commit_i,
    input  wire        rs_i,
    input  wire [7:0]  data_i,
    input  wire        cancel_i,
    output wire        holds_bus_o,
    output wire        busy_o,

    input  wire        granted_i,
    output reg         valid_o,
    input  wire        ready_i,
    output reg         rs_o,
    output reg  [7:0]  data_o,
    input  wire        status_read_i,
    input  wire [7:0]  byte_read_i,
    input  wire [19:0] since_sent_cycles_i,

    output reg  [15:0] statuses_o,  // the first, and below it the last
    output reg  [19:0] busy_cycles_o
);
    localparam [1:0] IDLE = 2'd0, REQUEST = 2'd1, FIRST = 2'd2, LATER = 2'd3;
    localparam [7:0] LEASE_MS = 8'd250;

    reg [1:0] state_q;
    reg [7:0] lease_ms_q;

    assign busy_o      = state_q != IDLE;
    assign holds_bus_o = lease_ms_q != 8'd0;

    always @(posedge clk_i) begin
        if (rst_i || cancel_i) begin
            state_q    <= IDLE;
            valid_o    <= 1'b0;
            lease_ms_q <= 8'd0;
        end else if (state_q == IDLE) begin
            if (commit_i) begin
                state_q    <= REQUEST;
                rs_o       <= rs_i;
                data_o     <= data_i;
                lease_ms_q <= LEASE_MS;
            end else if (ms_tick_i && holds_bus_o) begin
                lease_ms_q <= lease_ms_q - 8'd1;
            end
        end else if (state_q == REQUEST) begin
            if (valid_o && ready_i) begin
                state_q <= FIRST;
                valid_o <= 1'b0;
            end else begin
                valid_o <= granted_i;
            end
        end else begin
            if (status_read_i) begin
                if (state_q == FIRST) statuses_o[15:8] <= byte_read_i;
                statuses_o[7:0] <= byte_read_i;
                busy_cycles_o   <= since_sent_cycles_i;
                state_q         <= LATER;
            end
            if (ready_i) state_q <= IDLE;
        end
    end
endmodule
`default_nettype wire
