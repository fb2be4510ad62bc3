// Debounces four keys, and queues their presses until the host takes them.
`default_nettype none
module icelcd_keys (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       ms_tick_i,
    input  wire [3:0] keys_i,     // high while pressed
    input  wire       commit_i,
    input  wire       listen_i,   // else presses are not queued, and those that wait are dropped
    input  wire       take_i,
    output reg        listens_o,
    output reg        pressed_o,  // for one clock, whether or not the host listens
    input  wire       swallow_i,  // that press is not to be queued
    output reg  [7:0] waiting_o,  // beyond 255, presses are dropped
    output reg  [1:0] oldest_o
);
    // The keys take turns, a millisecond each. One changes when four looks in a row, over 12 ms,
    // have found it changed.
    reg [1:0]  key_q;
    reg [11:0] turns_q;    // for each key from key_q on, its level and its count of such looks
    reg [1:0]  sampled_q;  // a whole millisecond in the first flop settles it
    reg [7:0]  write_at_q, read_at_q;
    reg [1:0]  changed_q;

    (* no_rw_check *) reg [1:0] presses [0:255];

    wire       was_down = turns_q[2];
    wire [1:0] looks    = turns_q[1:0];
    wire       differs  = sampled_q[1] != was_down;
    wire       flips    = differs && looks == 2'd3;

    always @(posedge clk_i) begin
        if (changed_q[1]) begin
            waiting_o <= write_at_q - read_at_q;
            oldest_o  <= presses[read_at_q];
        end
        changed_q <= {changed_q[0], pressed_o || commit_i};
        if (pressed_o && listens_o && !swallow_i && waiting_o != 8'd255) begin
            presses[write_at_q] <= key_q - 2'd1;
            write_at_q          <= write_at_q + 8'd1;
        end
        if (commit_i) begin
            listens_o <= listen_i;
            if (!listen_i)                        read_at_q <= write_at_q;
            else if (take_i && waiting_o != 8'd0) read_at_q <= read_at_q + 8'd1;
        end
        pressed_o <= ms_tick_i && flips && !was_down;
        if (ms_tick_i) begin
            turns_q   <= {was_down != flips, differs ? looks + 2'd1 : 2'd0, turns_q[11:3]};
            sampled_q <= {sampled_q[0], keys_i[key_q + 2'd2]};
            key_q     <= key_q + 2'd1;
        end
        if (rst_i) begin
            key_q      <= 2'd0;
            turns_q    <= 12'd0;
            sampled_q  <= 2'd0;
            listens_o  <= 1'b0;
            pressed_o  <= 1'b0;
            write_at_q <= 8'd0;
            read_at_q  <= 8'd0;
            waiting_o  <= 8'd0;
            changed_q  <= 2'd0;
        end
    end
endmodule
`default_nettype wire
