/* Reads a Value Change Dump as a stream of samples of the LCD's pins. */
#ifndef ICELCD_CHECK_VCD_H
#define ICELCD_CHECK_VCD_H

#include "sim/icelcd_check/signals.h"
#include "sim/icelcd_check/words.h"

enum vcd_writer { VCD_BY_UNKNOWN, VCD_BY_SIMULATOR, VCD_BY_ICELCD_SIM };

/* Bit n is pin n. */
struct sample {
    uint64_t time_ps;
    uint16_t levels;  /* x and z count as 1, but on E as no change */
    uint16_t unknown; /* the pins that are x, or have had no value yet */
};

/* Set `name`, `words.file` and any wanted signals, and zero the rest. */
struct vcd {
    const char *name;
    struct words words;
    struct signals signals;
    bool has_failed; /* and the user has been told why */

    /* From the header. */
    uint64_t tick_fs;
    enum vcd_writer writer;
    uint64_t sample_period_ps;           /* 0 unless an analyser stated its rate */
    char settings[SIM_SETUP_TEXT_BYTES]; /* the flags of the icelcd-sim that wrote it */

    /* The body's reader's own. */
    uint16_t pins_by_code_start[UINT8_MAX + 1];
    uint64_t latest_tick;
    struct sample current, delivered;
};

/* Read the declarations and offer each variable to `signals`. */
bool vcd_read_header(struct vcd *vcd);

/* Call once the signals are settled. */
void vcd_start_body(struct vcd *vcd);

/* The next moment at which a used pin differs. False at the end, and if has_failed. */
bool vcd_next_sample(struct vcd *vcd, struct sample *sample);

/* Complain with the file's name and line, and return false. */
__attribute__((format(printf, 2, 3))) bool vcd_fail(struct vcd *vcd, const char *format, ...);

/* Step to the next word of a $section. False at its $end, and if has_failed. */
bool vcd_next_in_section(struct vcd *vcd);

#endif
