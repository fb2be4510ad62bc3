#include "sim/board/keys.h"

#include "sim/board/faults.h"
#include "sim/common/messages.h"

#include <string.h>
#include <strings.h>

/* When a contact flips, from the moment that it is pressed or let go. */
static const uint32_t bounces_us[] = {0, 40, 190, 450, 1100, 1500, 2700, 3400, 4800};

bool keys_parse(const char *text, struct key_press *press)
{
    static const char *const names[KEY_COUNT] = {"up@", "down@", "enter@", "escape@"};
    const char *rest = NULL;

    *press = (struct key_press){.hold_ps = KEYS_USUAL_HOLD_PS};
    while (press->key < KEY_COUNT &&
           strncasecmp(text, names[press->key], strlen(names[press->key])) != 0)
        press->key++;
    if (press->key < KEY_COUNT)
        rest = fault_read_time(text + strlen(names[press->key]), &press->start_ps);
    if (rest && *rest == '+')
        rest = fault_read_time(rest + 1, &press->hold_ps);
    if (rest && !*rest)
        return true;
    sim_complain("press '%.64s' is malformed; write KEY@MS, where KEY is up, down, enter or escape "
                 "and MS counts from power-on",
                 text);
    return false;
}

bool keys_add(struct keys *keys, struct key_press press)
{
    if (keys->count == KEYS_MOST_PRESSES)
        return false;
    keys->presses[keys->count++] = press;
    return true;
}

/* Whether a movement has flipped the contact by now. Brings *next_ps forward to its next flip. */
static bool has_flipped(uint64_t moved_ps, uint64_t now_ps, uint64_t *next_ps)
{
    for (size_t flips = 0; flips < sizeof bounces_us / sizeof *bounces_us; flips++) {
        const uint64_t flip_ps = moved_ps + bounces_us[flips] * PS_PER_US;

        if (flip_ps > now_ps) {
            *next_ps = flip_ps < *next_ps ? flip_ps : *next_ps;
            return flips % 2;
        }
    }
    return true;
}

uint64_t keys_run(struct keys *keys, uint64_t now_ps)
{
    uint64_t soonest_ps = PS_NEVER;

    keys->closed = 0;
    for (size_t at = keys->count; at-- > 0;) {
        const struct key_press press = keys->presses[at];
        uint64_t next_ps = PS_NEVER;
        const bool has_closed = has_flipped(press.start_ps, now_ps, &next_ps);
        const bool has_opened = has_flipped(press.start_ps + press.hold_ps, now_ps, &next_ps);

        keys->closed |= (uint32_t)(has_closed && !has_opened) << press.key;
        soonest_ps = next_ps < soonest_ps ? next_ps : soonest_ps;
        if (next_ps == PS_NEVER)
            keys->presses[at] = keys->presses[--keys->count];
    }
    return soonest_ps;
}
