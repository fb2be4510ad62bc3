/*
 * The virtual board inside a test's own process: the shipped library, the real libftdi1 and the
 * RTL, with the model open to inspection. One rig at a time; any failure fails the test.
 */
#ifndef ICELCD_TEST_RIG_H
#define ICELCD_TEST_RIG_H

#include "host/lib/drawing/drawing.h"
#include "sim/usb/bus.h"

struct rig_options {
    /* For the model and the library alike; NULL for the default. */
    const char *module, *wiring, *size, *rom, *backpack, *i2c_khz;
    uint32_t model_khz;   /* 0 for 270 */
    uint32_t model2_khz;  /* a 40x4's second controller; 0 for the same */
    const char *settings; /* more for the library alone, such as "osc-khz=270 repair-ms=off" */
    uint64_t seed;
};

struct rig {
    struct rig_options options;
    struct sim_setup setup;
    struct board board;
    struct usb_bus bus;
    struct icelcd *lcd;
    struct icelcd_model *display;
    struct lcd *model; /* the first controller; a 40x4's second is model[1] */
    void (*before_usb_call)(struct rig *rig);
    /* Sees, and may alter, each USB call once the bus has answered it. */
    void (*after_usb_call)(struct rig *rig, struct usb_call *call);
    void *context;
};

/* Power a board on, at time 0, and make a closed handle with the same settings. */
struct rig *rig_power_on(struct rig_options options);

/* The same, then wait for the greeting, open the board, and wait until it is quiet. */
struct rig *rig_start(struct rig_options options);

/* The same, then show a random frame, which is the same each time. */
struct rig *rig_start_with_picture(struct rig_options options);

/* Fails the test if the board saw a violation, or the host behaved as a programmer. */
void rig_stop(struct rig *rig);

/* Another closed handle with the rig's settings. */
struct icelcd *rig_new_handle(const struct rig *rig);

/* Fails the test, with the library's message, unless the status is ICELCD_OK. */
#define rig_ok(rig, status) rig_check((rig)->lcd, status, __FILE__, __LINE__)
void rig_check(const struct icelcd *lcd, enum icelcd_status status, const char *file, int line);

/* Send the frame and wait until it is on the display. */
void rig_show(struct rig *rig);

/* Board time with no host. */
void rig_run_ms(struct rig *rig, uint32_t run_ms);

void rig_inject(struct rig *rig, enum fault_kind kind, uint32_t argument);
void rig_inject_in_half(struct rig *rig, int half, enum fault_kind kind, uint32_t argument);

/* Press a key, with bounce, this long from now. No time passes; leave 100 ms between presses. */
void rig_press(struct rig *rig, enum key key, uint32_t delay_ms);

struct icelcd_report rig_report(struct rig *rig);

/* The visible rows, each without its trailing spaces and ending in a newline. */
const char *rig_screen(const struct rig *rig);

/* The controllers' RAM, with an OLED's shift undone. */
struct frame rig_glass(const struct rig *rig);

/* Whether each half's DDRAM and CGRAM are the frame's; and every mode and the nibble phase too. */
bool rig_holds_ram(const struct rig *rig, const struct frame *frame);
bool rig_holds_state(const struct rig *rig, const struct frame *frame);

/* The last frame that the library sent. */
const struct frame *rig_sent(const struct rig *rig);

/* Draw a code in every cell of DDRAM: 80, or 160 on a 40x4. */
void rig_put_codes(struct rig *rig, const uint8_t *codes);

/* Draw a frame in which every cell and every glyph row differs from the last one sent. */
void rig_draw_random(struct rig *rig, uint64_t *seed);

extern const char *const rig_wirings[5];

#endif
