/*
 * A model of an HD44780 character display, for testing firmware and FPGA designs. Tell it what the
 * pins do. It answers reads, shows the screen, and checks every edge against a datasheet.
 *
 * Build with `pkg-config --cflags --libs icelcd-model`. It has no global state and prints nothing.
 * Use a model from one thread at a time. A string that it returns lasts until the next call on it.
 */
#ifndef ICELCD_MODEL_H
#define ICELCD_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* ---- Setting up ---- */

struct icelcd_model;

/* A 20x4 with the strictest limits of all modules, powered on at time 0. NULL if memory ran out. */
struct icelcd_model *icelcd_model_new(void);
void icelcd_model_free(struct icelcd_model *model);

/*
 * Start again at time 0 as another display, such as "--size 16x2 --module hd44780 --allow cycle".
 * The settings are those of icelcd-check(1). False, with nothing changed, if one is wrong.
 */
bool icelcd_model_set_up(struct icelcd_model *model, const char *settings);

/*
 * Start again at time 0 with the same settings, as a driver finds the display after a restart: long
 * powered, and holding the stray high nibble `state` (0 to 15), in four-bit mode (16), or in
 * eight-bit mode (17). A sound driver passes from them all.
 */
#define ICELCD_MODEL_START_STATES 18U
bool icelcd_model_start_in(struct icelcd_model *model, uint32_t state);

/* Why the last call that returned false did so. */
const char *icelcd_model_message(const struct icelcd_model *model);

/* ---- Driving it on the model's own clock ---- */

/* Only these and whole I2C transactions move it on; setting or reading a pin takes no time. */
void icelcd_model_wait_ns(struct icelcd_model *model, uint32_t wait_ns);
void icelcd_model_wait_us(struct icelcd_model *model, uint32_t wait_us);

/* In picoseconds. A call that is given a time sets the clock to it. */
uint64_t icelcd_model_now(const struct icelcd_model *model);

enum icelcd_model_pin {
    ICELCD_MODEL_PIN_DB0,
    ICELCD_MODEL_PIN_DB1,
    ICELCD_MODEL_PIN_DB2,
    ICELCD_MODEL_PIN_DB3,
    ICELCD_MODEL_PIN_DB4,
    ICELCD_MODEL_PIN_DB5,
    ICELCD_MODEL_PIN_DB6,
    ICELCD_MODEL_PIN_DB7,
    ICELCD_MODEL_PIN_E,
    ICELCD_MODEL_PIN_RS,
    ICELCD_MODEL_PIN_RW,
    ICELCD_MODEL_PIN_E2,  /* the second E of a 40x4 */
    ICELCD_MODEL_PIN_SCL, /* these two are a backpack's, and high while you let go of them */
    ICELCD_MODEL_PIN_SDA
};

/*
 * Control lines start low. A data line is pulled up until it is first set, and while it is an
 * input, as it must be for a read. Any other pin number is ignored, and reads low.
 */
void icelcd_model_set_pin(struct icelcd_model *model, unsigned pin, bool level);
void icelcd_model_set_input(struct icelcd_model *model, unsigned pin, bool is_input);
bool icelcd_model_get_pin(const struct icelcd_model *model, unsigned pin);

/*
 * One transaction with the backpack, from start to stop, on a bus of 1 to 3400 kHz. The address has
 * seven bits, such as 0x27. False if nothing acknowledges it.
 */
bool icelcd_model_i2c_write(struct icelcd_model *model, uint32_t bus_khz, uint8_t address,
                            const uint8_t *bytes, uint32_t count);
bool icelcd_model_i2c_read(struct icelcd_model *model, uint32_t bus_khz, uint8_t address,
                           uint8_t *bytes, uint32_t count);

/* ---- Driving it on a simulator's clock ---- */

/* Times are picoseconds since power-on, up to 100 days. An earlier one counts as the last one. */
#define ICELCD_MODEL_NS UINT64_C(1000)
#define ICELCD_MODEL_US UINT64_C(1000000)
#define ICELCD_MODEL_MS UINT64_C(1000000000)
#define ICELCD_MODEL_NEVER UINT64_MAX

/* The control lines. UNKNOWN says that RS, R/W or the data of a write is x or z. */
#define ICELCD_MODEL_E 1U
#define ICELCD_MODEL_RS 2U
#define ICELCD_MODEL_RW 4U
#define ICELCD_MODEL_E2 8U
#define ICELCD_MODEL_UNKNOWN 16U

/*
 * Call whenever a pin changes. `control` holds the control lines that are high, and `data` DB7 to
 * DB0. `driven` marks the data lines that you drive: 0xF0 on four wires, and 0 during a read. The
 * others are pulled up. Levels given at time 0 are not edges.
 */
void icelcd_model_set_pins(struct icelcd_model *model, uint64_t time_ps, uint32_t control,
                           uint8_t data, uint8_t driven);

/*
 * The same through a backpack; a line is true while you let go of it. Returns whether the backpack
 * now pulls SDA low, as it does to acknowledge and to answer a read.
 */
bool icelcd_model_set_i2c(struct icelcd_model *model, uint64_t time_ps, bool scl, bool sda);

void icelcd_model_set_power(struct icelcd_model *model, uint64_t time_ps, bool is_on);

/*
 * The data lines that the display drives, and their levels, with 1 for the others. Outside the
 * datasheet's read window the levels are inverted, so that a driver that samples too early fails.
 */
uint8_t icelcd_model_driven(const struct icelcd_model *model, uint64_t time_ps);
uint8_t icelcd_model_data(const struct icelcd_model *model, uint64_t time_ps);

/* The next time at which those two may change unprompted, or ICELCD_MODEL_NEVER. */
uint64_t icelcd_model_next_change(const struct icelcd_model *model, uint64_t time_ps);

/* ---- What it shows ---- */

/* UTF-8 rows at full width, each with a newline. A CGRAM cell is its slot's circled digit. */
const char *icelcd_model_screen(struct icelcd_model *model);

/* One of those rows, without its trailing blanks and newline. "" past the last. */
const char *icelcd_model_row(struct icelcd_model *model, uint32_t row);

/* The instructions and data bytes that it has taken. Only they and power change the screen. */
uint64_t icelcd_model_write_count(const struct icelcd_model *model);

/* What DDRAM holds outside the glass, a line for each run, such as "DDRAM 10: lost". Often "". */
const char *icelcd_model_off_screen(struct icelcd_model *model);

/*
 * Whether the screen shows these rows, and no glyph that was never loaded; if not, the message
 * tells the difference. Trailing blanks and blank rows do not matter, and characters that share a
 * ROM code are equal. A file is UTF-8, UTF-16 or Windows-1252, of up to 64 KiB, with any line ends.
 */
bool icelcd_model_expect(struct icelcd_model *model, const char *rows);
bool icelcd_model_expect_file(struct icelcd_model *model, const char *path);

enum icelcd_model_property {
    ICELCD_MODEL_CURSOR_ROW, /* where the next character goes; both are -1 off the glass */
    ICELCD_MODEL_CURSOR_COLUMN,
    ICELCD_MODEL_ADDRESS, /* AC */
    ICELCD_MODEL_IN_CGRAM,
    ICELCD_MODEL_SHIFT,      /* cells to the left */
    ICELCD_MODEL_DATA_LINES, /* 4 or 8; the rest are 0 or 1 */
    ICELCD_MODEL_AWAITS_LOW_NIBBLE,
    ICELCD_MODEL_TWO_LINES,
    ICELCD_MODEL_TALL_FONT,
    ICELCD_MODEL_INCREMENTS,
    ICELCD_MODEL_SHIFTS_ON_WRITE,
    ICELCD_MODEL_DISPLAY_ON,
    ICELCD_MODEL_CURSOR_ON,
    ICELCD_MODEL_BLINK_ON,
    ICELCD_MODEL_BACKLIGHT_ON /* only a backpack can turn it off */
};

/* Add ON_E2 to a property for the second controller of a 40x4. -1 if there is no such thing. */
#define ICELCD_MODEL_ON_E2 0x100U
int icelcd_model_get(const struct icelcd_model *model, unsigned property);

/*
 * A glyph's rows from the top, with bit 4 as the left dot. Slots 8 to 15 are those of a 40x4's
 * second controller. False if there is no such slot, or if a row was never loaded and so is random.
 */
bool icelcd_model_glyph(struct icelcd_model *model, uint32_t slot, uint8_t rows[8]);

bool icelcd_model_write_png(struct icelcd_model *model, const char *path);

/* ---- What it found ---- */

/* Allowed kinds count as neither. Under --strict, what would be a warning is a violation. */
uint64_t icelcd_model_violation_count(const struct icelcd_model *model);
uint64_t icelcd_model_warning_count(const struct icelcd_model *model);

/* Such as "at 41.2 ms: E pulse width is 100 ns, needs 480 ns [pulse]". NULL past those kept. */
#define ICELCD_MODEL_KEPT_VIOLATIONS 1000U
const char *icelcd_model_violation(struct icelcd_model *model, uint64_t index);
const char *icelcd_model_warning(struct icelcd_model *model, uint64_t index);

/* Lines with each kind's count, first finding, worst margin and usual cure. "" if there is none. */
const char *icelcd_model_report(struct icelcd_model *model);

/* From now on, write every operation and finding in words, as `icelcd-check --log` does. */
bool icelcd_model_start_log(struct icelcd_model *model, const char *path);

/* Write the pins, for a waveform viewer or icelcd-check. The clock must still be at 0. */
bool icelcd_model_start_vcd(struct icelcd_model *model, const char *path);

/* False if either is not whole. Freeing the model, or starting again after time 0, closes both. */
bool icelcd_model_close_files(struct icelcd_model *model);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
