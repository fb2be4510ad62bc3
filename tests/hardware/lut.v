// Takes the place of Yosys's model of the LUT, whose tree of multiplexers is slow to compile.
module SB_LUT4 #(
    parameter [15:0] LUT_INIT = 16'd0
) (
    output wire O,
    input  wire I0, I1, I2, I3
);
    assign O = LUT_INIT[{I3, I2, I1, I0}];
endmodule
