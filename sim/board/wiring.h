/* Everything between the FPGA's pins and the glass: wires, a translator or a backpack, the LCD. */
#ifndef ICELCD_SIM_WIRING_H
#define ICELCD_SIM_WIRING_H

#include "sim/board/verdict.h"
#include "sim/common/setup.h"
#include "sim/model/model.h"
#include "sim/model/trace.h"

/* What faults do to the wires. Call wiring_update() after a change. */
struct wire_faults {
    uint8_t stuck_low, stuck_high, bridged; /* masks of DB0 to DB7 */
    uint8_t held_high, swallowed_next;      /* masks of E and E2; the next pulse goes missing */
};

struct wiring {
    enum sim_wiring kind;
    struct icelcd_model model;
    struct wire_faults faults;

    /* The wiring's own. */
    struct verdict *verdict;
    struct trace trace;
    uint32_t fpga_pins;
    struct lcd_pins lcd_pins;
    uint8_t source_strobes, swallowed; /* masks of E and E2 */
    bool scl, sda;
    bool is_contending;
    uint64_t light_changed_ps, light_on_ps, light_off_ps; /* the last two: lengths of PWM phases */
};

/* What the pull resistors make of the pins of an FPGA that holds no design. */
extern const uint32_t wiring_floating_pins;

void wiring_init(struct wiring *wiring, const struct model_spec *spec, uint64_t seed,
                 struct verdict *verdict, FILE *trace_file);

void wiring_set_fpga_pins(struct wiring *wiring, uint64_t now_ps, uint32_t fpga_pins);
void wiring_update(struct wiring *wiring, uint64_t now_ps);

/* The display's power, and with it the backpack's. */
void wiring_set_power(struct wiring *wiring, uint64_t now_ps, bool is_on);

/* Until when the FPGA's inputs stay as they are now, if its outputs do. May be PS_NEVER. */
static inline uint64_t wiring_steady_until_ps(const struct wiring *wiring, uint64_t now_ps)
{
    return model_is_being_read(&wiring->model, now_ps)
               ? icelcd_model_next_change(&wiring->model, now_ps)
               : PS_NEVER;
}

/* The data lines and SDA, as FPGA_IN_ bits. */
uint32_t wiring_fpga_inputs(struct wiring *wiring, uint64_t now_ps);

/* 0 to 255. */
uint8_t wiring_backlight(const struct wiring *wiring, uint64_t now_ps);

#endif
