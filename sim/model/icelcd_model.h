/*
 * A model of an HD44780 character display, for testing firmware and FPGA designs. Tell it what the
 * pins do and when. It answers reads, shows the screen, and checks every edge against a datasheet.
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

/* Times are picoseconds since power-on, up to 100 days. An earlier one counts as the last one. */
#define ICELCD_MODEL_NS UINT64_C(1000)
#define ICELCD_MODEL_US UINT64_C(1000000)
#define ICELCD_MODEL_MS UINT64_C(1000000000)
#define ICELCD_MODEL_NEVER UINT64_MAX

/* The control lines. E2 is the second E of a 40x4. */
#define ICELCD_MODEL_E 1U
#define ICELCD_MODEL_RS 2U
#define ICELCD_MODEL_RW 4U
#define ICELCD_MODEL_E2 8U

#define ICELCD_MODEL_KEPT_VIOLATIONS 1000U

struct icelcd_model;

/* A 20x4 with the strictest limits of all modules, powered on at time 0. NULL if memory ran out. */
struct icelcd_model *icelcd_model_new(void);
void icelcd_model_free(struct icelcd_model *model);

/*
 * Start again at time 0 as another display, such as "--size 16x2 --module kd2040 --osc-khz 190".
 * The settings are those of icelcd-sim(1). False, with nothing changed, if one is wrong.
 */
bool icelcd_model_set_up(struct icelcd_model *model, const char *settings);

/* Why the last call that returned false did so. */
const char *icelcd_model_message(const struct icelcd_model *model);

/*
 * Call whenever a pin changes. `control` holds the control lines that are high, and `data` DB7 to
 * DB0. `driven` marks the data lines that you drive: 0xF0 on four wires, and 0 during a read. The
 * others are pulled up. Levels given at time 0 are not edges.
 */
void icelcd_model_set_pins(struct icelcd_model *model, uint64_t time_ps, uint32_t control,
                           uint8_t data, uint8_t driven);

/*
 * The same through a backpack; a line is true while you let go of it. Returns whether the backpack
 * now pulls SDA low, as it does to acknowledge.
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

/* UTF-8 rows at full width, each with a newline. A CGRAM cell is its slot's circled digit. */
const char *icelcd_model_screen(struct icelcd_model *model);

/* What DDRAM holds outside the glass, a line for each run, such as "DDRAM 10: lost". Often "". */
const char *icelcd_model_off_screen(struct icelcd_model *model);

/*
 * Whether the screen shows these rows; if not, the message sets the two side by side. Trailing
 * blanks and blank rows do not matter, and characters that share a ROM code are equal.
 */
bool icelcd_model_expect(struct icelcd_model *model, const char *rows);

bool icelcd_model_write_png(struct icelcd_model *model, const char *path);

uint64_t icelcd_model_violation_count(const struct icelcd_model *model);

/* Such as "at 41.2 ms: E pulse width is 100 ns, needs 480 ns". NULL past those that are kept. */
const char *icelcd_model_violation(struct icelcd_model *model, uint64_t index);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
