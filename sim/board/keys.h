/* The board's four buttons, whose contacts bounce as they close and open. */
#ifndef ICELCD_SIM_KEYS_H
#define ICELCD_SIM_KEYS_H

#include "sim/lcd/picoseconds.h"

#include <stdbool.h>
#include <stddef.h>

/* In the order of the FPGA's inputs. */
enum key { KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESCAPE, KEY_COUNT };

enum { KEYS_MOST_PRESSES = 256 };

/* A quick finger. The same key can be pressed again after twice this. */
#define KEYS_USUAL_HOLD_PS (50 * PS_PER_MS)

struct key_press {
    enum key key;
    uint64_t start_ps;
    uint64_t hold_ps;
};

/* Start with {0}. */
struct keys {
    struct key_press presses[KEYS_MOST_PRESSES]; /* those that are not over yet */
    size_t count;
    uint32_t closed; /* a bit for each key */
};

/* KEY@MS or KEY@MS+MS. False, after complaining, if the text is wrong. */
bool keys_parse(const char *text, struct key_press *press);

/* False if too many are waiting already. */
bool keys_add(struct keys *keys, struct key_press press);

/* Bring `closed` up to this time. Returns when it next changes, or PS_NEVER. */
uint64_t keys_run(struct keys *keys, uint64_t now_ps);

#endif
