// The SPI protocol's numbers, for the engine and, translated by the build, for the C library,
// which drops the prefix. docs/protocol.md explains them. Numbers travel high byte first.
`ifndef ICELCD_PROTOCOL_VH
`define ICELCD_PROTOCOL_VH

// The version rises only if an older host could no longer work; additions get a capability bit.
`define ICELCD_PROTOCOL_MAGIC          32'h694C4344
`define ICELCD_PROTOCOL_VERSION        8'd1
`define ICELCD_PROTOCOL_CRC_POLYNOMIAL 32'h04C11DB7

`define ICELCD_OP_IDENTIFY             8'h01
`define ICELCD_OP_POLL                 8'h02
`define ICELCD_OP_READ_COUNTERS        8'h03
`define ICELCD_OP_READ_SETTINGS        8'h04
`define ICELCD_OP_READ_SHOWN           8'h05
`define ICELCD_OP_READ_NEWEST          8'h06
`define ICELCD_OP_READ_ALL_SETTINGS    8'h07
`define ICELCD_OP_READ_STATE           8'h08
`define ICELCD_OP_READ_LOOP            8'h09
`define ICELCD_OP_READ_RULES           8'h0A
`define ICELCD_OP_READ_MEMORY          8'h0B
`define ICELCD_OP_SETTINGS             8'h10
`define ICELCD_OP_FRAME                8'h11
`define ICELCD_OP_PROBE                8'h12
`define ICELCD_OP_ALL_SETTINGS         8'h13
`define ICELCD_OP_APPEND               8'h14
`define ICELCD_OP_SEEK                 8'h15
`define ICELCD_OP_PLAY                 8'h16
`define ICELCD_OP_IDLE                 8'h17
`define ICELCD_OP_KEYS                 8'h18
`define ICELCD_OP_SCENE                8'h19
`define ICELCD_OP_WRITE_MEMORY         8'h1A
`define ICELCD_OP_LIGHT                8'h1B

// Added to an opcode that carries or reads a frame: each byte is a pair, one for each half.
`define ICELCD_OP_PAIRED               8'h40

// Every reply starts with the status.
`define ICELCD_STATUS_RESULT           0
`define ICELCD_STATUS_FLAGS            1
`define ICELCD_STATUS_SEQUENCE         2
`define ICELCD_STATUS_WAITING          3
`define ICELCD_STATUS_BYTES            8'd4

`define ICELCD_RESULT_OK               8'd0
`define ICELCD_RESULT_DAMAGED          8'd1
`define ICELCD_RESULT_MALFORMED        8'd2
`define ICELCD_RESULT_TRY_LATER        8'd3
`define ICELCD_RESULT_NO_SETTINGS      8'd4
`define ICELCD_RESULT_OUT_OF_ORDER     8'd5

`define ICELCD_FLAG_HAS_SETTINGS_BIT   0
`define ICELCD_FLAG_APPLYING_BIT       1
`define ICELCD_FLAG_DRAWING_BIT        2
`define ICELCD_FLAG_QUEUE_FULL_BIT     3
`define ICELCD_FLAG_BUSY_STUCK_BIT     4
`define ICELCD_FLAG_NO_BACKPACK_BIT    5
`define ICELCD_FLAG_LOOPING_BIT        6
`define ICELCD_FLAG_IDLE_BIT           7

`define ICELCD_IDENTITY_MAGIC          0
`define ICELCD_IDENTITY_VERSION        4
`define ICELCD_IDENTITY_QUEUE_DEPTH    5
`define ICELCD_IDENTITY_CAPABILITIES   6
`define ICELCD_IDENTITY_CLOCK_HZ       8
`define ICELCD_IDENTITY_BYTES          8'd12

`define ICELCD_QUEUE_DEPTH             4'd14

`define ICELCD_CAN_READ_BIT            0
`define ICELCD_CAN_BACKPACK_BIT        1
`define ICELCD_CAN_REPAIR_BIT          2
`define ICELCD_CAN_ALL_SETTINGS_BIT    3
`define ICELCD_CAN_TWO_HALVES_BIT      4
`define ICELCD_CAN_LOOP_BIT            5
`define ICELCD_CAN_KEYS_BIT            6
`define ICELCD_CAN_SCENE_BIT           7

`define ICELCD_COUNTERS_UPTIME_US      0
`define ICELCD_COUNTERS_FRAMES_SHOWN   4
`define ICELCD_COUNTERS_LATE_FRAMES    8
`define ICELCD_COUNTERS_LINK_ERRORS    12
`define ICELCD_COUNTERS_REPAIR_ROUNDS  16
`define ICELCD_COUNTERS_REPAIRED_BYTES 20
`define ICELCD_COUNTERS_PROBE_CYCLES   24
`define ICELCD_COUNTERS_PROBE_FIRST    28
`define ICELCD_COUNTERS_PROBE_LAST     29
`define ICELCD_COUNTERS_I2C_ADDRESS    30
`define ICELCD_COUNTERS_BYTES          8'd32

`define ICELCD_STATE_KEYS_WAITING      0
`define ICELCD_STATE_OLDEST_KEY        1
`define ICELCD_STATE_NEXT_LOOP_SLOT    2
`define ICELCD_STATE_BYTES             8'd4

`define ICELCD_SETTINGS_MODE           0
`define ICELCD_SETTINGS_I2C_ADDRESS    1
`define ICELCD_SETTINGS_SETUP_CYCLES   2
`define ICELCD_SETTINGS_PULSE_CYCLES   3
`define ICELCD_SETTINGS_HOLD_CYCLES    4
`define ICELCD_SETTINGS_PERIOD_CYCLES  5
`define ICELCD_SETTINGS_RELEASE_CYCLES 6
`define ICELCD_SETTINGS_REPAIR_ROOM_MS 7
`define ICELCD_SETTINGS_COMMAND_CYCLES 8
`define ICELCD_SETTINGS_DATA_CYCLES    10
`define ICELCD_SETTINGS_CLEAR_CYCLES16 12
`define ICELCD_SETTINGS_REPAIR_MS      14
`define ICELCD_SETTINGS_NOTE           16
`define ICELCD_SETTINGS_BYTES          8'd24

// OP_ALL_SETTINGS goes on with these. OP_SETTINGS makes them zero.
`define ICELCD_SETTINGS_MORE_MODE      24
`define ICELCD_SETTINGS_POWER_ON_4MS   25
`define ICELCD_SETTINGS_PORT_JOBS      27
`define ICELCD_SETTINGS_SCRIPT         32
`define ICELCD_ALL_SETTINGS_BYTES      8'd64

`define ICELCD_MODE_EIGHT_BIT_BIT      0
`define ICELCD_MODE_READ_BIT           1
`define ICELCD_MODE_BACKPACK_BIT       2
`define ICELCD_MODE_TWO_LINE_BIT       3
`define ICELCD_MODE_BUSY_PAUSE_BIT     4

// The bits of SETTINGS_MORE_MODE count on from 8.
`define ICELCD_MODE_TWO_HALVES_BIT     8
`define ICELCD_MODE_LONG_LINES_BIT     9
`define ICELCD_MODE_OWN_SCRIPT_BIT     10
`define ICELCD_MODE_RESTART_BIT        11
`define ICELCD_MODE_MCP23008_BIT       12
`define ICELCD_MODE_FAST_I2C_BIT       13
`define ICELCD_MODE_LIGHT_LOW_BIT      14

// A step of a script is two bytes: these bits, and below them an instruction.
`define ICELCD_STEP_WAIT_BIT           8
`define ICELCD_STEP_LONE_BIT           10
`define ICELCD_STEP_START_BIT          12
`define ICELCD_STEP_RESYNC_BIT         13
`define ICELCD_STEP_HOME_BIT           14
`define ICELCD_SCRIPT_STEPS            16

`define ICELCD_WAIT_COMMAND            2'd0
`define ICELCD_WAIT_DATA               2'd1
`define ICELCD_WAIT_CLEAR              2'd2
`define ICELCD_WAIT_RESET              2'd3

// A frame is a head and a body.
`define ICELCD_FRAME_HOLD_US           0
`define ICELCD_FRAME_CONTROL           4
`define ICELCD_FRAME_CURSOR            5
`define ICELCD_FRAME_SHIFT             6
`define ICELCD_FRAME_BACKLIGHT         7
`define ICELCD_FRAME_NOTE              8
`define ICELCD_FRAME_HEAD_BYTES        8'd12
`define ICELCD_BODY_CGRAM              8'd0
`define ICELCD_BODY_DDRAM              8'd64
`define ICELCD_BODY_BYTES              8'd144

`define ICELCD_CONTROL_BLINK_BIT       0
`define ICELCD_CONTROL_UNDERLINE_BIT   1
`define ICELCD_CONTROL_DISPLAY_BIT     2
`define ICELCD_CONTROL_TRACKS_BIT      3
`define ICELCD_CONTROL_BANK_BIT        4
`define ICELCD_CONTROL_HOST_BIT        5
`define ICELCD_CONTROL_ENDS_LOOP_BIT   6
`define ICELCD_CONTROL_FOLLOWS_BIT     7

// OP_FRAME and OP_APPEND carry these three bytes, a frame's head, and a run of its body.
`define ICELCD_SEND_SEQUENCE           8'd0
`define ICELCD_SEND_QUEUED             8'd1
`define ICELCD_SEND_RUN_START          8'd2
`define ICELCD_SEND_HEAD               8'd3

`define ICELCD_PROBE_SEQUENCE          8'd0
`define ICELCD_PROBE_RS                8'd1
`define ICELCD_PROBE_DATA              8'd2
`define ICELCD_PROBE_BYTES             8'd3

// OP_SEEK and OP_PLAY carry a sequence number and a frame's number in the loop memory.
`define ICELCD_SLOT_NUMBER             8'd1
`define ICELCD_SLOT_BYTES              8'd3
`define ICELCD_LOOP_SLOTS              9'd408
`define ICELCD_IDLE_SLOT               9'd408

// The last three bytes hold the seconds, and above them these bits.
`define ICELCD_IDLE_BACKLIGHT          8'd1
`define ICELCD_IDLE_TIME               8'd2
`define ICELCD_IDLE_BYTES              8'd5
`define ICELCD_IDLE_SINCE_KEY_BIT      21
`define ICELCD_IDLE_SHOWS_BIT          22
`define ICELCD_IDLE_DIMS_BIT           23

`define ICELCD_KEYS_ACTION             8'd1
`define ICELCD_KEYS_BYTES              8'd2
`define ICELCD_KEYS_LISTEN_BIT         0
`define ICELCD_KEYS_TAKE_BIT           1

`define ICELCD_LIGHT_ACTION            8'd1
`define ICELCD_LIGHT_LEVEL             8'd2
`define ICELCD_LIGHT_BYTES             8'd3
`define ICELCD_LIGHT_SETS_BIT          0

// What OP_KEYS, OP_LIGHT and OP_IDLE have left in force.
`define ICELCD_RULES_FLAGS             2
`define ICELCD_RULES_LIGHT_LEVEL       3
`define ICELCD_RULES_IDLE_BACKLIGHT    4
`define ICELCD_RULES_IDLE_TIME         5
`define ICELCD_RULES_BYTES             8'd8
`define ICELCD_RULES_LISTENS_BIT       0
`define ICELCD_RULES_HAS_LIGHT_BIT     1
`define ICELCD_RULES_HAS_IDLE_BIT      2

// The loop memory by byte. OP_READ_MEMORY carries an address and a count, and OP_WRITE_MEMORY a
// sequence number, an address and the data.
`define ICELCD_MEMORY_BYTES            131072
`define ICELCD_ADDRESS_BYTES           3
`define ICELCD_READ_ADDRESS            8'd0
`define ICELCD_READ_COUNT              8'd3
`define ICELCD_READ_BYTES              8'd4
`define ICELCD_WRITE_ADDRESS           8'd1
`define ICELCD_WRITE_DATA              8'd4
`define ICELCD_WRITE_MOST_BYTES        8'd144

// Only the engine uses the first of these ranges, and no loop reaches the second.
`define ICELCD_MEMORY_ENGINE           4096
`define ICELCD_MEMORY_ENGINE_BYTES     256
`define ICELCD_MEMORY_SPARE            104704
`define ICELCD_MEMORY_SPARE_BYTES      192

// Each of the two banks at the start of the memory describes the tracks, and maps a body to them.
`define ICELCD_BANK_BYTES              2048
`define ICELCD_BANK_TRACKS             0
`define ICELCD_BANK_MAP                64
`define ICELCD_BANK_SECOND_MAP         512
`define ICELCD_BANK_HOST               1024

`define ICELCD_TRACKS                  8
`define ICELCD_TRACK_SERIAL            0
`define ICELCD_TRACK_STEPS             1
`define ICELCD_TRACK_LAST_HOLD         3
`define ICELCD_TRACK_HOLDS             5
`define ICELCD_TRACK_BYTES             8
`define ICELCD_TRACK_MOST_STEPS        511

// An entry of a map is an address, with the track's number from 1 above it; 0 for a still byte.
`define ICELCD_MAP_TRACK_BIT           20
`define ICELCD_MAP_ENTRY_BYTES         3

`endif
