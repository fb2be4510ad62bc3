/*
 * An HD44780-class controller as its pins see it. A plain struct that allocates nothing: tests may
 * read any field, and faults may alter `controller`, `awaits_low_nibble` and the options.
 * Times never run backwards from one call to the next.
 */
#ifndef ICELCD_SIM_LCD_H
#define ICELCD_SIM_LCD_H

#include "sim/lcd/controller.h"
#include "sim/lcd/datasheets.h"
#include "sim/lcd/monitor.h"

/* No datasheet says when the outputs let go after a read. The model's do this long after E. */
#define LCD_RELEASE_PS (50 * PS_PER_NS)

/* How a restart of the host may find the interface. States 0 to 15 hold that stray high nibble. */
enum { LCD_STRAY_NIBBLES = 16, LCD_LEFT_IN_4_BITS = 16, LCD_LEFT_IN_8_BITS, LCD_START_STATES };

enum { LCD_RESET_STEPS = 3 };

struct lcd_pins {
    bool e, rs, rw;
    uint8_t data;    /* DB7 to DB0 */
    uint8_t driven;  /* the data lines that the host drives; the others are pulled up */
    bool e2;         /* a 40x4's second E, which a single controller ignores */
    bool is_unknown; /* a simulator has x or z on RS, R/W or a data line that is written */
};

struct lcd_output {
    uint8_t data;   /* 1 on the lines that are not driven */
    uint8_t driven; /* DB4-7 alone in 4-bit mode */
};

/* One whole byte, in one strobe or two. Status reads count too; dropped strobes do not. */
struct lcd_operation {
    uint64_t start_ps; /* the first rise of E */
    uint64_t end_ps;   /* the last fall, where execution starts */
    bool rs, rw;
    uint8_t byte;
    uint8_t address; /* AC beforehand: where data was written or read */
    bool in_cgram;
    bool changed_ram; /* a data write that replaced another value */
    uint8_t half;     /* 1 for the second controller of a 40x4 */
};

struct lcd_counts {
    uint64_t strobes; /* every whole pulse of E while powered, dropped or not */
    uint64_t dropped_strobes;
    uint64_t instructions;
    uint64_t clears;
    uint64_t data_writes;
    uint64_t data_reads;
    uint64_t status_reads;
};

/* The latest pulse of E. */
struct lcd_strobe {
    uint64_t rise_ps; /* PS_NEVER if E has not risen since power-on */
    uint64_t fall_ps; /* PS_NEVER while E is high */
    bool rs, rw;      /* as E rose */
    bool is_dropped;
    bool is_contended;
    uint8_t lines;     /* the data lines that it uses */
    uint8_t read_data; /* what a read showed as E fell */
    bool is_seen;      /* the host is known to have sampled `seen_data`, perhaps long before that */
    uint8_t seen_data;
};

struct lcd {
    /* Options, which may be set at any time after lcd_init(). */
    void (*on_operation)(void *context, const struct lcd_operation *operation);
    void *context;
    struct lcd_monitor monitor;       /* has the callback for violations, their count and margins */
    bool dropped_strobe_flips_nibble; /* unknown for real parts */
    bool busy_flag_is_stuck;          /* BF reads 1, while instructions run as usual */
    struct lcd *first_half;           /* of a 40x4, in the second: its monitor serves both */
    uint64_t haste_excused_until_ps;  /* until then, an access while busy is not reported */

    struct lcd_controller controller;
    bool awaits_low_nibble; /* one toggle, shared by reads and writes */
    bool is_powered;
    struct lcd_counts counts;

    /* The model's own. */
    const struct lcd_datasheet *datasheet;
    uint64_t seed;
    uint32_t osc_khz;
    uint32_t idle_polls; /* status reads in a row that said ready */
    struct lcd_strobe strobe;
    struct lcd_pins pins; /* `data` has the pull-ups applied */
    uint8_t high_nibble;
    bool holds_stray_nibble; /* which is not this host's doing */
    uint8_t zero_nibbles;    /* of instructions, in a row; a WS0010 falls into step at five */
    bool was_polled;         /* BF was read since the last operation */
    uint8_t stale_address;
    bool awaits_reset;   /* there has been neither Hitachi's reset nor any data since power-on */
    uint8_t reset_steps; /* its function sets so far */
    uint64_t reset_steps_ps[LCD_RESET_STEPS];
    uint64_t high_nibble_ps;
    uint64_t powered_ps;
    uint64_t ready_ps; /* the end of the power-on wait */
    uint64_t address_changed_ps, high_data_changed_ps, low_data_changed_ps;
    uint64_t execution_start_ps, execution_end_ps;
    uint64_t address_settles_ps; /* tADD: status reads give stale_address until then */
};

/*
 * Power on at time 0 with the pins at these levels and CGRAM drawn from `seed`. If E starts high,
 * that pulse is no access and nothing about it is checked.
 */
void lcd_init(struct lcd *lcd, const struct lcd_datasheet *datasheet, uint32_t osc_khz,
              uint64_t seed, struct lcd_pins pins);

/*
 * Call when any pin, or the host's hold on the data lines, changes. What changes together with a
 * rise of E has a setup time of 0, and together with a fall a hold time of 0.
 */
void lcd_set_pins(struct lcd *lcd, uint64_t now_ps, struct lcd_pins pins);

/*
 * What the LCD drives at a time no earlier than the last change of pins. On a read it drives from
 * the rise of E until LCD_RELEASE_PS after the fall, but the data is inverted before the read delay
 * and after the read hold. BF and AC follow the controller while E is high.
 */
struct lcd_output lcd_output_at(const struct lcd *lcd, uint64_t now_ps);

/* The next time after this one at which lcd_output_at() may change by itself, or PS_NEVER. */
uint64_t lcd_next_output_ps(const struct lcd *lcd, uint64_t now_ps);

static inline bool lcd_is_being_read(const struct lcd *lcd, uint64_t now_ps)
{
    return lcd->strobe.rw &&
           (lcd->strobe.fall_ps == PS_NEVER || now_ps < lcd->strobe.fall_ps + LCD_RELEASE_PS);
}

/* During a read: the host sampled these levels, so they are the operation's byte. */
static inline void lcd_see_read(struct lcd *lcd, uint8_t data)
{
    lcd->strobe.is_seen = true;
    lcd->strobe.seen_data = data;
}

/* Without power the pins are ignored and the glass is blank. Power-on resets all but the counts. */
void lcd_set_power(struct lcd *lcd, uint64_t now_ps, bool is_on);

/* After lcd_init(): the display has had power for long, and its interface is in this state. */
void lcd_start_warm(struct lcd *lcd, int state);

/* Run an instruction at once, as noise would, busy or not. It is not counted or called back. */
void lcd_inject_instruction(struct lcd *lcd, uint64_t now_ps, uint8_t instruction);

/* Let the running operation end at this time, if that is sooner, as a trace's busy flag shows. */
void lcd_finish_early(struct lcd *lcd, uint64_t end_ps);

#endif
