// Plays the saved screen's requests into the engine after reset, as a host would, and then hands
// SPI over for good. `icelcd save` patches them into this ROM in the bitstream.
//
// The ROM is a stream of bits, down each column in turn. A request is a 1, its length in bits as a
// number of 15 bits, and then those bits. A 0 in place of the 1 ends the stream.
`default_nettype none
module icelcd_startup (
    input  wire clk_i,
    input  wire rst_i,
    output reg  replaying_o,
    output reg  sck_o,
    output reg  mosi_o,
    output reg  cs_no
);
    localparam integer COLUMNS = 192;

    reg [COLUMNS-1:0] rom [0:255];

    // With nothing saved, each column holds its own number and then a mark, by which it can be
    // found wherever the tools have put it. host/shared/bitstream.c looks for the same.
    function [COLUMNS-1:0] numbers(input [4:0] row);
        integer column;
        for (column = 0; column < COLUMNS; column = column + 1) numbers[column] = column[row];
    endfunction

    integer row;
    initial for (row = 0; row < 256; row = row + 1)
        rom[row] = row < 8 ? numbers(row[4:0]) : {COLUMNS{row * row % 13 > 3}};

    reg [COLUMNS-1:0] row_q;
    reg [15:0]        at_q;
    reg [2:0]         phase_q;      // of a bit's six clocks
    reg [15:0]        left_bits_q;  // between requests, the 1 and the length shift in here
    reg               in_request_q;

    initial {replaying_o, cs_no} = 2'b11;

    task end_bit;
        if (in_request_q) begin
            in_request_q <= left_bits_q[14:0] != 15'd1;
            left_bits_q  <= left_bits_q[14:0] == 15'd1 ? 16'd0 : left_bits_q - 16'd1;
        end else begin
            in_request_q <= left_bits_q[14];
            left_bits_q  <= {left_bits_q[14:0], mosi_o};
            if (left_bits_q == 16'd0 && !mosi_o) replaying_o <= 1'b0;
        end
    endtask

    always @(posedge clk_i) if (replaying_o) begin
        if (phase_q == 3'd0) row_q <= rom[at_q[7:0]];
        phase_q <= phase_q + 3'd1;
        case (phase_q)
            3'd0: begin
                sck_o <= 1'b0;
                cs_no <= !in_request_q;
            end
            3'd1: mosi_o <= row_q[at_q[15:8]] && at_q[15:8] < COLUMNS[7:0];
            3'd3: sck_o <= 1'b1;
            3'd5: begin
                end_bit;
                phase_q <= 3'd0;
                at_q    <= at_q + {15'd0, at_q[15:8] < COLUMNS[7:0]};
            end
            default: ;
        endcase
        if (rst_i) begin
            replaying_o  <= 1'b1;
            cs_no        <= 1'b1;
            phase_q      <= 3'd0;
            at_q         <= 16'd0;
            left_bits_q  <= 16'd0;
            in_request_q <= 1'b0;
        end
    end
endmodule
`default_nettype wire
