// What the dispatcher can ask of the scanner and the script runner.
`ifndef ICELCD_JOBS_VH
`define ICELCD_JOBS_VH

`define ICELCD_SCAN_DRAW    2'd0  // write the bytes that differ, and marked ones while it may mend
`define ICELCD_SCAN_REWRITE 2'd1  // write the marked bytes, for as long as it may mend
`define ICELCD_SCAN_VERIFY  2'd2  // read the marked bytes back, for as long as it may mend
`define ICELCD_SCAN_MARK    2'd3  // mark every byte, with no bus traffic

// The parts of a script, as the bits of its steps from ICELCD_STEP_START_BIT up.
`define ICELCD_PART_START   3'b001  // from cold, with fixed waits and Clear
`define ICELCD_PART_RESYNC  3'b010  // the same, leaving the picture alone
`define ICELCD_PART_HOME    3'b100  // undo any shift

// The stages of a round of repair, in their order.
`define ICELCD_STAGE_NONE    3'd0
`define ICELCD_STAGE_RESYNC  3'd1
`define ICELCD_STAGE_HOME    3'd2
`define ICELCD_STAGE_VERIFY  3'd3
`define ICELCD_STAGE_REWRITE 3'd4

`endif
