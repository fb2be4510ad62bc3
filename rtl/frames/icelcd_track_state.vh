// Each track has eight bytes from ICELCD_MEMORY_ENGINE on. These are the offsets of its words.
`ifndef ICELCD_TRACK_STATE_VH
`define ICELCD_TRACK_STATE_VH

`define ICELCD_SAVED_SERIAL    3'd0
`define ICELCD_SAVED_STEP      3'd2
`define ICELCD_SAVED_LEFT_HIGH 3'd4
`define ICELCD_SAVED_LEFT_LOW  3'd6

`endif
