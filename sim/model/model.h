/*
 * A whole display module: one controller or two, its glass, and its backpack. This is what is
 * inside the installed header's handle, open to the virtual board, the checker and the tests.
 */
#ifndef ICELCD_SIM_MODEL_H
#define ICELCD_SIM_MODEL_H

#include "sim/lcd/crystal.h"
#include "sim/lcd/findings.h"
#include "sim/model/icelcd_model.h"
#include "sim/model/spec.h"

enum { MODEL_TEXT_BYTES = LCD_REPORT_BYTES };

/* What the installed header's caller last did, for the calls that change one pin. */
struct model_driver {
    uint32_t control;
    uint8_t data;
    uint8_t outputs, inputs; /* a line in both is an input for now, and keeps its level for later */
    bool pulls_scl, pulls_sda;
};

struct icelcd_model {
    /* These may be set at any time after model_init(). */
    void (*on_operation)(void *context, const struct lcd_operation *operation);
    void (*on_violation)(void *context, const struct lcd_violation *violation);
    void *context;
    struct lcd_crystal *crystal; /* NULL for none; it stays the caller's */

    struct model_spec spec;
    struct lcd_datasheet limits;
    struct lcd_glass glass;
    struct lcd halves[LCD_MOST_HALVES]; /* as many as the size has */
    struct lcd_monitor *monitor;        /* for both halves and the backpack */
    struct lcd_backpack backpack;
    struct lcd_findings findings;
    struct lcd_violation kept[LCD_ALLOWED][ICELCD_MODEL_KEPT_VIOLATIONS]; /* by severity */

    /* The model's own. */
    uint64_t now_ps;
    struct model_driver driver;
    struct recording *recording; /* NULL until a log or a VCD is asked for */
    char text[MODEL_TEXT_BYTES];
    char message[MODEL_TEXT_BYTES];
};

/*
 * Power on at time 0 with the pins at these levels, or behind a backpack at its own, and CGRAM
 * drawn from `seed`. The model must not move afterwards.
 */
void model_init(struct icelcd_model *model, const struct model_spec *spec, uint64_t seed,
                struct lcd_pins pins);

/* As lcd_set_pins() and lcd_output_at(), for both halves. */
void model_set_pins(struct icelcd_model *model, uint64_t now_ps, struct lcd_pins pins);
struct lcd_output model_output_at(const struct icelcd_model *model, uint64_t now_ps);

/* The levels that the host leaves on the I2C lines. The backpack's own pull on SDA is added. */
void model_set_i2c(struct icelcd_model *model, uint64_t now_ps, bool scl, bool sda);

/* As lcd_see_read(), for each half whose E is high. */
void model_see_read(struct icelcd_model *model, uint8_t data);

/* As lcd_next_output_ps(), for both halves. */
uint64_t model_next_output_ps(const struct icelcd_model *model, uint64_t now_ps);

/* Whether either half drives the data lines. */
static inline bool model_is_being_read(const struct icelcd_model *model, uint64_t now_ps)
{
    return lcd_is_being_read(&model->halves[0], now_ps) ||
           lcd_is_being_read(&model->halves[1], now_ps);
}

/* Bring `crystal` up to date: before looking at it, and before altering a controller by hand. */
void model_scan_until(struct icelcd_model *model, uint64_t now_ps);

/*
 * The engine's design starts now, and will greet the display as an HD44780. A WS0010 is still
 * clearing when the text comes; it drops that, and the model does not hold it against anyone.
 */
void model_allow_greeting(struct icelcd_model *model, uint64_t now_ps);

/* Leave this for icelcd_model_message(), and return false. */
__attribute__((format(printf, 2, 3))) bool model_fail(struct icelcd_model *model,
                                                      const char *format, ...);

/* The screen as icelcd_model_screen() gives it. Returns `text`. */
const char *model_text(const struct icelcd_model *model, char text[LCD_TEXT_BYTES]);

#endif
