/*
 * libicelcd: drive an HD44780-class character LCD through an iCEBreaker.
 *
 * Drawing calls change a frame in memory and cost no I/O; icelcd_send() or icelcd_queue() hands
 * it to the board. Rows and columns count from 0. Use a handle from one thread at a time.
 *
 * A call that fails changes nothing in the frame, and icelcd_message() names the cause and the
 * cure. Every call accepts a NULL handle and then fails with ICELCD_ERR_NO_MEMORY (or returns 0),
 * so the result of icelcd_new() needs no check of its own.
 */
#ifndef ICELCD_H
#define ICELCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#pragma GCC visibility push(default)
#define ICELCD_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define ICELCD_PRINTF(format_at, first_at)
#endif

#define ICELCD_VERSION "1.2.0"

#define ICELCD_CELL_WIDTH_DOTS 5
#define ICELCD_CELL_HEIGHT_DOTS 8
#define ICELCD_GLYPH_SLOTS 8
#define ICELCD_MAX_ROWS 4
#define ICELCD_MAX_COLUMNS 80
#define ICELCD_MAX_CELLS 160
#define ICELCD_MAX_TEXT_BYTES 1048576
#define ICELCD_MAX_HOLD_US 1800000000U
#define ICELCD_MAX_COORDINATE_DOTS 32767
#define ICELCD_MAX_LOOP_FRAMES 400
#define ICELCD_MAX_PARTS 8
#define ICELCD_MAX_SCROLLING_FIELDS ICELCD_MAX_PARTS
#define ICELCD_MAX_SCROLL_CELLS 400
#define ICELCD_MAX_PAGES 100
#define ICELCD_MAX_MOVING_TEXT_BYTES 16384
#define ICELCD_MIN_STEP_MS 50
#define ICELCD_MAX_STEP_MS 60000
#define ICELCD_DEFAULT_STEP_MS 262
#define ICELCD_MAX_IDLE_SECONDS 86400
#define ICELCD_MAX_STARTUP_FRAMES 16 /* of a loop, even on a 40x4 */
#define ICELCD_MAX_STARTUP_BYTES 6144

/* Later versions may add codes, so treat any unknown one as a failure. */
enum icelcd_status {
    ICELCD_OK = 0,
    ICELCD_ERR_ARGUMENT = 1,       /* off the screen, out of range, or NULL */
    ICELCD_ERR_SETTING = 2,        /* an unknown name or an impossible value */
    ICELCD_ERR_NO_MEMORY = 3,      /* or a NULL handle */
    ICELCD_ERR_STATE = 4,          /* the call needs an open board, or a closed one */
    ICELCD_ERR_NO_BOARD = 5,       /* none is plugged in, or several are and none was named */
    ICELCD_ERR_PERMISSION = 6,     /* the udev rule is missing */
    ICELCD_ERR_IN_USE = 7,         /* another program has the board */
    ICELCD_ERR_NOT_CONFIGURED = 8, /* the FPGA holds no design */
    ICELCD_ERR_WRONG_DESIGN = 9,   /* the FPGA does not answer as icelcd */
    ICELCD_ERR_NEWER_PROTOCOL = 10,
    ICELCD_ERR_UNPLUGGED = 11, /* icelcd_reconnect() may cure this and the next three */
    ICELCD_ERR_RESET = 12,     /* the FPGA restarted and lost the settings and picture */
    ICELCD_ERR_LINK = 13,      /* packets stayed damaged through every retry */
    ICELCD_ERR_TIMEOUT = 14,
    ICELCD_ERR_DISPLAY = 15,    /* the board works, but the backpack does not answer */
    ICELCD_ERR_OLD_ENGINE = 16, /* the board's design lacks the feature; run `icelcd flash` */
    ICELCD_ERR_FILE = 17,       /* a settings file cannot be written */
};

enum icelcd_align {
    ICELCD_LEFT = 0,
    ICELCD_CENTRE = 1,
    ICELCD_RIGHT = 2,
};

struct icelcd;

/* ---- Handle and settings ---- */

/* The version of the library in use, which may be newer than ICELCD_VERSION. */
const char *icelcd_version(void);

/* A closed handle with default settings and a blank frame. NULL when out of memory. */
struct icelcd *icelcd_new(void);

/*
 * Close the board, which keeps its picture and plays out its queue, and free the handle. After
 * fork() only one process may go on using a handle. A child that has not used it may free it.
 */
void icelcd_free(struct icelcd *lcd);

/* Why the last failing call failed: one line, free of control characters, owned by the handle. */
const char *icelcd_message(const struct icelcd *lcd);

/*
 * Change a setting of a closed handle, such as "wiring" to "8bit". Names and values are those of
 * the icelcd command's flags. Changing "size" or "rom" blanks the frame.
 */
enum icelcd_status icelcd_set(struct icelcd *lcd, const char *name, const char *value);

/* A setting's value, valid until the next call on the handle; NULL for an unknown name. */
const char *icelcd_get(struct icelcd *lcd, const char *name);

/* Where a setting came from. Each beats those before it. */
enum icelcd_source {
    ICELCD_FROM_DEFAULT = 0,
    ICELCD_FROM_BOARD = 1,    /* what an earlier program told it of the hardware */
    ICELCD_FROM_FILE = 2,     /* ~/.config/icelcd.conf, else /etc/icelcd.conf; or ICELCD_CONFIG's */
    ICELCD_FROM_VARIABLE = 3, /* ICELCD_WIRING, ICELCD_OSC_KHZ and so on */
    ICELCD_FROM_PROGRAM = 4,  /* icelcd_set() */
};

/* Unless NULL, *place gets the variable's name, FILE:LINE or "", valid until the next such call. */
enum icelcd_source icelcd_get_source(struct icelcd *lcd, const char *name, const char **place);

/* Like icelcd_set(), but every other source beats it. */
enum icelcd_status icelcd_set_default(struct icelcd *lcd, const char *name, const char *value);

/*
 * Read the variables and files now rather than on opening. `warn`, which may be NULL, hears of each
 * name in a file that this version does not know.
 */
enum icelcd_status icelcd_load_settings(struct icelcd *lcd,
                                        void (*warn)(const char *message, void *context),
                                        void *context);

/* Work out the settings as icelcd_open() would, but leave the board unchanged and closed. */
enum icelcd_status icelcd_peek_settings(struct icelcd *lcd);

/* Write a setting to the user's file or the system's, or with a NULL value take it out. */
enum icelcd_status icelcd_store_setting(struct icelcd *lcd, bool is_system, const char *name,
                                        const char *value);

/* The name of each setting in turn, and one line on what it takes; NULL past the last. */
const char *icelcd_setting_name(size_t index);
const char *icelcd_setting_help(size_t index);

int icelcd_rows(const struct icelcd *lcd);
int icelcd_columns(const struct icelcd *lcd);

/* Whether the wiring lets the board read the display, as the -rw ones do. */
bool icelcd_can_read_display(const struct icelcd *lcd);

/* ---- The board ---- */

/* The strings last until the callback returns. Later versions may append members. */
struct icelcd_device {
    const char *id;      /* a value for the "device" setting */
    const char *product; /* empty when unreadable, as is the serial number */
    const char *serial;
    bool is_icebreaker;
    bool is_accessible;
    uint8_t usb_bus;
    uint8_t usb_address;
};

/* Call `found` for each FT2232H on USB. Drives no pins. */
enum icelcd_status icelcd_list(struct icelcd *lcd,
                               void (*found)(const struct icelcd_device *device, void *context),
                               void *context);

/*
 * Open the board and give it the settings, each from the strongest source that has it. The frame
 * becomes the scene that earlier programs left on the board, or blank if there is none.
 */
enum icelcd_status icelcd_open(struct icelcd *lcd);

/* Like icelcd_open(), but take over the settings that the board has, and change nothing on it. */
enum icelcd_status icelcd_attach(struct icelcd *lcd);

/*
 * Wait up to timeout_ms for a board that was lost, then restore its settings and the scene as this
 * handle last saw it, with its moving parts and idle rule. A clip comes back as its first frame.
 * With the "reconnect-ms" setting, the calls below do this by themselves.
 */
enum icelcd_status icelcd_reconnect(struct icelcd *lcd, uint32_t timeout_ms);

/*
 * Promise, before opening, never to call icelcd_reconnect() or to take a second turn. That saves
 * reading the texts of other programs' moving parts, unless "reconnect-ms" is set.
 */
enum icelcd_status icelcd_forgo_reconnecting(struct icelcd *lcd);

/*
 * To share the board, draw and send between these two calls. The first opens a closed handle. Later
 * it gets the board back, and brings into the frame what others have drawn since. It also follows
 * changes to the settings files and to the board's settings, except where a variable or
 * icelcd_set() has spoken. Like opening, it waits for a board that is in use as long as the
 * "wait-ms" setting says, which is off by default.
 */
enum icelcd_status icelcd_begin_turn(struct icelcd *lcd);
enum icelcd_status icelcd_end_turn(struct icelcd *lcd);

/* Later versions may add bits. */
enum icelcd_change {
    ICELCD_CHANGE_RESTART = 1,  /* if another program was first, it may have drawn over this one */
    ICELCD_CHANGE_SETTINGS = 2, /* after a new size or ROM, the frame is the board's or blank */
};

/* What the last icelcd_begin_turn() found to have happened since the turn before. */
unsigned icelcd_changes(const struct icelcd *lcd);

/*
 * While a call waits for a board that is in use or lost, it asks `keeps_waiting` about ten times a
 * second or more, and fails with `cause` once the answer is false. The callback must not use the
 * handle. NULL takes it away.
 */
void icelcd_on_wait(struct icelcd *lcd,
                    bool (*keeps_waiting)(enum icelcd_status cause, void *context), void *context);

/*
 * End any turn, wait for the board as icelcd_open() would, and leave it free while `use` runs a
 * program that opens it, such as a flash programmer. Other users of this library wait meanwhile.
 * Drives no pins, so the board may hold any design.
 */
enum icelcd_status icelcd_lend(struct icelcd *lcd,
                               void (*use)(const struct icelcd_device *device, void *context),
                               void *context);

/* Show the frame as soon as the bus allows, in place of any frames that are waiting. */
enum icelcd_status icelcd_send(struct icelcd *lcd);

/*
 * Show the frame after those that are waiting, and keep it up for hold_us of the board's clock.
 * Blocks while the board's queue is full. It ends the moving parts in icelcd_set_box()'s box.
 */
enum icelcd_status icelcd_queue(struct icelcd *lcd, uint32_t hold_us);

/* Block until the last frame sent or queued is on the display. */
enum icelcd_status icelcd_wait(struct icelcd *lcd);

/* Replace the frame with the one that the board is showing. Moving parts go on. */
enum icelcd_status icelcd_read_back(struct icelcd *lcd);

/*
 * At most how long the bus needs to go from the last frame sent to the frame as drawn, its share
 * of repair included. Frames that are held for less than this fall behind.
 */
uint32_t icelcd_frame_cost_us(const struct icelcd *lcd);

/* Counts run from the FPGA's start and wrap. Later versions may append members. */
struct icelcd_report {
    uint32_t protocol_version;
    uint32_t clock_hz;
    uint32_t uptime_us;
    uint32_t frames_shown;
    uint32_t frames_waiting;
    uint32_t late_frames;   /* queued frames that started over 200 us after their time */
    uint32_t link_errors;   /* damaged or cut-off packets that the board refused */
    uint32_t link_retries;  /* packets that this handle sent again */
    uint32_t reconnections; /* by this handle */
    uint32_t repair_rounds;
    uint32_t repaired_bytes;   /* found wrong by reading back; -rw wirings only */
    uint32_t backpack_address; /* 0 when none answers */
    bool has_settings;         /* a program has given some since the FPGA started */
    bool busy_flag_stuck;      /* the engine has fallen back to timed writes */
    bool backpack_missing;
    uint32_t capabilities; /* the engine's, as the protocol numbers them */
    bool is_looping;       /* a loop or any other moving part is playing */
    bool is_idle;
    bool shows_greeting; /* nothing was saved, and nothing has been drawn */
};

/* Pass sizeof *report, so that the structure can grow. */
enum icelcd_status icelcd_query(struct icelcd *lcd, struct icelcd_report *report,
                                size_t report_bytes);

/* Bit n of a mask stands for DBn. Later versions may append members. */
struct icelcd_line_test {
    uint32_t osc_khz; /* from the length of Return Home; 0 when it could not be measured */
    uint8_t stuck_low_mask;
    uint8_t stuck_high_mask;
    uint8_t bridged_mask;
    bool display_answers; /* false when no line ever moved */
};

/* Test the data lines of an -rw wiring. Garbles the picture for a moment, then restores it. */
enum icelcd_status icelcd_test_lines(struct icelcd *lcd, struct icelcd_line_test *result,
                                     size_t result_bytes);

/* ---- The board by itself ----
 *
 * A moving part is a box that the board animates with no host. Once the frame is sent, it goes on
 * through each icelcd_send(), of later programs too, until something is drawn in its box. Drawing
 * the same part again changes nothing. Up to ICELCD_MAX_PARTS move at once.
 *
 * What the design on the board is too old for fails with ICELCD_ERR_OLD_ENGINE.
 */

/*
 * Like icelcd_marquee(), but as a moving part. It moves a cell every step_ms, and rests for
 * pause_ms more at the start of each lap. The first takes ICELCD_DEFAULT_STEP_MS and no rest.
 */
enum icelcd_status icelcd_scroll(struct icelcd *lcd, int row, int column, int width_cells,
                                 const char *text);
enum icelcd_status icelcd_scroll_timed(struct icelcd *lcd, int row, int column, int width_cells,
                                       uint32_t step_ms, uint32_t pause_ms, const char *text);

/*
 * Fill a box with the text's lines, each as by icelcd_field(). If there are more lines than rows,
 * it is a moving part that shows each page for page_ms. New text in the same box keeps page and
 * beat.
 */
enum icelcd_status icelcd_pages(struct icelcd *lcd, int row, int column, int height_cells,
                                int width_cells, enum icelcd_align align, uint32_t page_ms,
                                const char *text);

/*
 * Confine loops, grey and queued frames to a box, so that the parts outside it go on. A loop or a
 * grey still then becomes a moving part. With a width of 0, as at first, they take the whole
 * screen. Discards a loop being built.
 */
enum icelcd_status icelcd_set_box(struct icelcd *lcd, int row, int column, int height_cells,
                                  int width_cells);

/* Append the frame as drawn to a loop in memory, to be shown for hold_us. Costs no I/O. */
enum icelcd_status icelcd_loop_add(struct icelcd *lcd, uint32_t hold_us);
enum icelcd_status icelcd_loop_discard(struct icelcd *lcd);

/*
 * Hand that loop to the board; the next starts empty, and the frame becomes the loop's first. A
 * loop of the whole screen ends at the next frame, unless that changes only the backlight.
 */
enum icelcd_status icelcd_loop_start(struct icelcd *lcd);

/*
 * When no frame has come for this many seconds (0 for never), the board sets the light to
 * backlight_percent unless that is negative, and shows the text. If that is NULL the picture stays,
 * but an OLED goes dark. The next frame or key press brings the picture back.
 */
enum icelcd_status icelcd_set_idle(struct icelcd *lcd, uint32_t seconds, int backlight_percent,
                                   const char *text);

/* The same, but only key presses count, and the one that wakes the board does nothing else. */
enum icelcd_status icelcd_set_idle_since_key(struct icelcd *lcd, uint32_t seconds,
                                             int backlight_percent, const char *text);

/* Later versions may append members. */
struct icelcd_idle_rule {
    uint32_t seconds;      /* 0 for never */
    int backlight_percent; /* negative if the light stays as it is */
    bool is_since_key;
    bool shows_text;
    bool turns_display_off;
    bool listens_to_keys;
};

/* Pass sizeof *rule, so that the structure can grow. */
enum icelcd_status icelcd_get_idle(struct icelcd *lcd, struct icelcd_idle_rule *rule,
                                   size_t rule_bytes);

enum icelcd_key {
    ICELCD_KEY_NONE = 0,
    ICELCD_KEY_UP = 1,
    ICELCD_KEY_DOWN = 2,
    ICELCD_KEY_ENTER = 3,
    ICELCD_KEY_ESCAPE = 4,
};

/* The board ignores its keys until it is told to listen. It then keeps up to 255 presses. */
enum icelcd_status icelcd_listen_to_keys(struct icelcd *lcd, bool listens);

/* Listen, and take the oldest press, or ICELCD_KEY_NONE if none comes within timeout_ms. */
enum icelcd_status icelcd_read_key(struct icelcd *lcd, uint32_t timeout_ms, enum icelcd_key *key);

/* The requests that bring back the board's settings, scene and idle rule, for `icelcd save`. */
enum icelcd_status icelcd_export_startup(struct icelcd *lcd,
                                         uint8_t requests[ICELCD_MAX_STARTUP_BYTES], size_t *count);

/* How many moving parts did not fit the last export, and are still pictures in it. */
size_t icelcd_stilled_count(const struct icelcd *lcd);

/* ---- Cells, glyphs and modes ---- */

/* Blank every cell. Defined glyphs, the cursor, the shift and the backlight stay as they are. */
enum icelcd_status icelcd_clear(struct icelcd *lcd);

/* Put the controller's own character codes on one row; 0 to 7 are the glyph slots. */
enum icelcd_status icelcd_put_codes(struct icelcd *lcd, int row, int column, const uint8_t *codes,
                                    size_t count);

/*
 * The same by DDRAM address, which also reaches the cells that only a shift brings into view. The
 * lower half of a 40x4 has 0x80 added.
 */
enum icelcd_status icelcd_put_ddram(struct icelcd *lcd, int address, const uint8_t *codes,
                                    size_t count);

/*
 * Define a slot's glyph, one byte a row from the top, bit 4 the left dot. Text and pictures leave
 * the slot alone until it is released.
 */
enum icelcd_status icelcd_define_glyph(struct icelcd *lcd, int slot,
                                       const uint8_t rows[ICELCD_CELL_HEIGHT_DOTS]);
enum icelcd_status icelcd_release_glyph(struct icelcd *lcd, int slot);

/* Put any pattern in a cell and let the library find it a slot; with none left, fallback_code. */
enum icelcd_status icelcd_put_shape(struct icelcd *lcd, int row, int column,
                                    const uint8_t rows[ICELCD_CELL_HEIGHT_DOTS],
                                    uint8_t fallback_code);

/* The code and dots that a cell would get if the frame were sent now. Either may be NULL. */
enum icelcd_status icelcd_get_cell(struct icelcd *lcd, int row, int column, uint8_t *code,
                                   uint8_t rows[ICELCD_CELL_HEIGHT_DOTS]);

enum icelcd_status icelcd_move_cursor(struct icelcd *lcd, int row, int column);
enum icelcd_status icelcd_show_cursor(struct icelcd *lcd, bool underline, bool blink);
enum icelcd_status icelcd_show_display(struct icelcd *lcd, bool on);

/* Show DDRAM moved this many cells to the left, or right if negative. Drawing is not affected. */
enum icelcd_status icelcd_set_shift(struct icelcd *lcd, int left_cells);

/* 0 to 100. A backpack's light is either off or on. */
enum icelcd_status icelcd_set_backlight(struct icelcd *lcd, int percent);

/* ---- Text ----
 *
 * Text is UTF-8, one cell for each character as a reader sees it; other bytes are read as
 * Windows-1252. One that stands for several, such as a ligature, takes a cell for each. A character
 * comes from the ROM, else from a glyph slot, else it is shown as the nearest plain letter, else as
 * '?'. The circled digits U+24EA and U+2460 to U+2466 stand for the glyphs defined in slots 0 to 7.
 * Text that does not fit is cut, which is no failure. Hebrew is put in right-to-left order.
 */

/* Write from a position on, wrapping at the right edge. LF, CR LF or CR starts the next row. */
enum icelcd_status icelcd_print(struct icelcd *lcd, int row, int column, const char *text);
enum icelcd_status icelcd_write(struct icelcd *lcd, int row, int column, const char *text,
                                size_t text_bytes);
enum icelcd_status icelcd_printf(struct icelcd *lcd, int row, int column, const char *format, ...)
    ICELCD_PRINTF(4, 5);

/* Fill width_cells of one row with the text, padded with spaces. */
enum icelcd_status icelcd_field(struct icelcd *lcd, int row, int column, int width_cells,
                                enum icelcd_align align, const char *text);
enum icelcd_status icelcd_fieldf(struct icelcd *lcd, int row, int column, int width_cells,
                                 enum icelcd_align align, const char *format, ...)
    ICELCD_PRINTF(6, 7);

/* How many cells the text takes on one endless row. */
size_t icelcd_text_cells(const char *text);

/* How many characters the last text call cut off, and how many bytes it read as Windows-1252. */
size_t icelcd_cut_count(const struct icelcd *lcd);
size_t icelcd_legacy_byte_count(const struct icelcd *lcd);

/* How many cells that this handle drew would get a fallback if the frame were sent now. */
size_t icelcd_approximated_count(const struct icelcd *lcd);

/* ---- Widgets ----
 *
 * Each overwrites its whole box, whose top left cell is (row, column). Levels are clamped to it.
 */

/* Grows to the right; a cell is 5 dots. */
enum icelcd_status icelcd_hbar(struct icelcd *lcd, int row, int column, int width_cells,
                               int level_dots);

/* Grows upward; a cell is 8 dots. */
enum icelcd_status icelcd_vbar(struct icelcd *lcd, int row, int column, int height_cells,
                               int level_dots);

/*
 * Digits 2 or 4 rows high, from "0123456789+-:.," and space. What follows them, such as a unit, is
 * small text on the last row. The gaps between digits close if the text would not fit otherwise.
 */
enum icelcd_status icelcd_big_digits(struct icelcd *lcd, int row, int column, int height_cells,
                                     const char *digits);

/* The same in a box of width_cells, padded with spaces. Text that cannot fit is refused. */
enum icelcd_status icelcd_big_field(struct icelcd *lcd, int row, int column, int height_cells,
                                    int width_cells, enum icelcd_align align, const char *digits);

/* The last width_cells values, one a cell, scaled from low to high. A NaN leaves a gap. */
enum icelcd_status icelcd_sparkline(struct icelcd *lcd, int row, int column, int width_cells,
                                    const double *values, size_t count, double low, double high);

/* Text too long for its box, moved step_cells to the left and repeating; shorter text is still. */
enum icelcd_status icelcd_marquee(struct icelcd *lcd, int row, int column, int width_cells,
                                  const char *text, size_t step_cells);

/* ---- The dot canvas ----
 *
 * The canvas is every dot of every cell, 100 x 32 on a 20x4, with (0, 0) at the top left. Drawing
 * on a cell turns it into picture; text drawn later takes the cell back. A picture gets the slots
 * that text leaves, and is exact if they suffice. What lies off the canvas is clipped.
 */

int icelcd_canvas_width_dots(const struct icelcd *lcd);
int icelcd_canvas_height_dots(const struct icelcd *lcd);

enum icelcd_status icelcd_pixel(struct icelcd *lcd, int x, int y, bool lit);
enum icelcd_status icelcd_line(struct icelcd *lcd, int x0, int y0, int x1, int y1, bool lit);
enum icelcd_status icelcd_rectangle(struct icelcd *lcd, int x, int y, int width_dots,
                                    int height_dots, bool lit);
enum icelcd_status icelcd_fill_rectangle(struct icelcd *lcd, int x, int y, int width_dots,
                                         int height_dots, bool lit);
enum icelcd_status icelcd_circle(struct icelcd *lcd, int x, int y, int radius_dots, bool lit);
enum icelcd_status icelcd_fill_circle(struct icelcd *lcd, int x, int y, int radius_dots, bool lit);

/* Copy a block with one byte a dot, lit unless 0, whose rows start stride_bytes apart. */
enum icelcd_status icelcd_blit(struct icelcd *lcd, int x, int y, int width_dots, int height_dots,
                               const uint8_t *dots, size_t stride_bytes);

/* One line of text at any dot, each character in a box of advance_dots (5 or more) by 8. */
enum icelcd_status icelcd_draw_text(struct icelcd *lcd, int x, int y, int advance_dots,
                                    const char *text);

/* ---- Grey ----
 *
 * Each scan of the glass gets its own glyphs, and the slow crystal averages them. That gives a
 * picture shades and more detail, while text beside it stays as it is. Not yet seen on real glass.
 * Darkness runs from 0 to 255; the calls above show a dot of 128 or more as lit.
 */

enum icelcd_status icelcd_grey_pixel(struct icelcd *lcd, int x, int y, uint8_t darkness);
enum icelcd_status icelcd_grey_blit(struct icelcd *lcd, int x, int y, int width_dots,
                                    int height_dots, const uint8_t *darkness, size_t stride_bytes);

/*
 * Get an open board ready for the three calls below. scan_hz is how often the glass is scanned, 50
 * to 125. With 0 it is measured on an -rw wiring, which garbles the picture for a moment, and is
 * taken as 84.4 elsewhere. Fails with ICELCD_ERR_SETTING on an OLED, or if the bus is too slow.
 */
enum icelcd_status icelcd_grey_start(struct icelcd *lcd, double scan_hz);

/* Like icelcd_queue() and icelcd_loop_add(), but with a frame for each scan of the hold. */
enum icelcd_status icelcd_grey_queue(struct icelcd *lcd, uint32_t hold_us);
enum icelcd_status icelcd_grey_loop_add(struct icelcd *lcd, uint32_t hold_us);

/* Leave the frame up in grey, as a loop that needs no host. Discards a loop being built. */
enum icelcd_status icelcd_grey_send(struct icelcd *lcd);

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
