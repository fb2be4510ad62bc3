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

#define ICELCD_VERSION "1.1.0"

#define ICELCD_CELL_WIDTH_DOTS 5
#define ICELCD_CELL_HEIGHT_DOTS 8
#define ICELCD_GLYPH_SLOTS 8
#define ICELCD_MAX_TEXT_BYTES 1048576
#define ICELCD_MAX_HOLD_US 1800000000U
#define ICELCD_MAX_COORDINATE_DOTS 32767
#define ICELCD_MAX_LOOP_FRAMES 400
#define ICELCD_MAX_SCROLLING_FIELDS 4
#define ICELCD_MAX_SCROLL_CELLS 200
#define ICELCD_MAX_IDLE_SECONDS 86400
#define ICELCD_MAX_STARTUP_FRAMES 16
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
    ICELCD_FROM_BOARD = 1,    /* a fact about the hardware that an earlier program gave it */
    ICELCD_FROM_FILE = 2,     /* ~/.config/icelcd.conf, else /etc/icelcd.conf; or ICELCD_CONFIG's */
    ICELCD_FROM_VARIABLE = 3, /* ICELCD_WIRING, ICELCD_OSC_KHZ and so on */
    ICELCD_FROM_PROGRAM = 4,  /* icelcd_set() */
};

/* Unless NULL, *place gets the variable's name, FILE:LINE or "", valid until the next such call. */
enum icelcd_source icelcd_get_source(struct icelcd *lcd, const char *name, const char **place);

/* Like icelcd_set(), but every other source beats it. */
enum icelcd_status icelcd_set_default(struct icelcd *lcd, const char *name, const char *value);

/*
 * Read the variables and files now rather than on opening; a handle reads them once. `warn`, which
 * may be NULL, hears of each name in a file that this version does not know.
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

/* ---- The board ---- */

/* The strings last until the callback returns. Later versions may append members. */
struct icelcd_device {
    const char *id;      /* a value for the "device" setting */
    const char *product; /* empty when unreadable, as is the serial number */
    const char *serial;
    bool is_icebreaker;
    bool is_accessible;
};

/* Call `found` for each FT2232H on USB. Drives no pins. */
enum icelcd_status icelcd_list(struct icelcd *lcd,
                               void (*found)(const struct icelcd_device *device, void *context),
                               void *context);

/*
 * Open the board and give it the settings, each from the strongest source that has it. The frame
 * becomes the picture that an earlier program left on the board, or blank if there is none.
 */
enum icelcd_status icelcd_open(struct icelcd *lcd);

/* Like icelcd_open(), but take over the settings that the board has, and change nothing on it. */
enum icelcd_status icelcd_attach(struct icelcd *lcd);

/*
 * Wait up to timeout_ms for a board that was lost, then restore its settings, the last frame sent
 * and any scrolling fields. A loop comes back as its first frame, and the idle timer is lost. With
 * the "reconnect-ms" setting, the calls below do this by themselves.
 */
enum icelcd_status icelcd_reconnect(struct icelcd *lcd, uint32_t timeout_ms);

/*
 * To share the board, draw and send between these two calls. The first opens a closed handle. Later
 * it gets the board back, and brings into the frame what others have drawn since. Like opening, it
 * waits for a board that is in use as long as the "wait-ms" setting says, which is off by default.
 */
enum icelcd_status icelcd_begin_turn(struct icelcd *lcd);
enum icelcd_status icelcd_end_turn(struct icelcd *lcd);

/* Show the frame as soon as the bus allows, in place of any frames that are waiting. */
enum icelcd_status icelcd_send(struct icelcd *lcd);

/*
 * Show the frame after those that are waiting, and keep it up for hold_us of the board's clock.
 * Blocks while the board's queue is full.
 */
enum icelcd_status icelcd_queue(struct icelcd *lcd, uint32_t hold_us);

/* Block until the last frame sent or queued is on the display. */
enum icelcd_status icelcd_wait(struct icelcd *lcd);

/* Replace the frame with the one that the board is showing. */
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
    bool has_settings;         /* false while the greeting shows */
    bool busy_flag_stuck;      /* the engine has fallen back to timed writes */
    bool backpack_missing;
    uint32_t capabilities; /* the engine's, as the protocol numbers them */
    bool is_looping;
    bool is_idle;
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
 * With the design of release 1.0 on the board these fail with ICELCD_ERR_OLD_ENGINE.
 */

/* Append the frame as drawn to a loop in memory, to be shown for hold_us. Costs no I/O. */
enum icelcd_status icelcd_loop_add(struct icelcd *lcd, uint32_t hold_us);
enum icelcd_status icelcd_loop_discard(struct icelcd *lcd);

/*
 * Hand that loop to the board, which repeats it until it gets a frame; the next starts empty. A
 * later program's icelcd_send() keeps it playing if that program has changed only the backlight.
 */
enum icelcd_status icelcd_loop_start(struct icelcd *lcd);

/*
 * Like icelcd_marquee(), but once the frame is sent the board moves the text by itself. That goes
 * on through each icelcd_send(), of later programs too, until something else is drawn in the field
 * or a frame is queued.
 */
enum icelcd_status icelcd_scroll(struct icelcd *lcd, int row, int column, int width_cells,
                                 const char *text);

/*
 * When no frame has come for this many seconds (0 for never), the board sets the light to
 * backlight_percent unless that is negative, and shows the text unless that is NULL. The next
 * frame or key press brings the picture back.
 */
enum icelcd_status icelcd_set_idle(struct icelcd *lcd, uint32_t seconds, int backlight_percent,
                                   const char *text);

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

/* The requests that bring back the board's settings and its picture or loop, for `icelcd save`. */
enum icelcd_status icelcd_export_startup(struct icelcd *lcd,
                                         uint8_t requests[ICELCD_MAX_STARTUP_BYTES], size_t *count);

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
 * Windows-1252. A character comes from the ROM, else from a glyph slot, else it is shown as the
 * nearest plain letter, else as '?'. The circled digits U+24EA and U+2460 to U+2466 stand for the
 * glyphs defined in slots 0 to 7. Text that does not fit is cut, which is no failure.
 * Hebrew is put in right-to-left order, row by row.
 */

enum icelcd_align {
    ICELCD_LEFT = 0,
    ICELCD_CENTRE = 1,
    ICELCD_RIGHT = 2,
};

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

/* How many cells of text, shapes and widgets would get a fallback if the frame were sent now. */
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

/* Digits 2 or 4 rows high, from "0123456789", ':', '.', '-' and space. */
enum icelcd_status icelcd_big_digits(struct icelcd *lcd, int row, int column, int height_cells,
                                     const char *digits);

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
