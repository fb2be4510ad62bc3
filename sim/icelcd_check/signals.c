#include "sim/icelcd_check/signals.h"

#include "sim/common/messages.h"
#include "sim/icelcd_check/names.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEEPEST = 100, WANTED_RANK = 10 * NAME_LCD_RANK, NIBBLE_LINES = 4, DATA_LINES = 8 };

const char *pin_name(enum pin pin)
{
    static const char *const names[PIN_COUNT] = {"d0", "d1", "d2", "d3", "d4",  "d5", "d6",
                                                 "d7", "e",  "rs", "rw", "scl", "sda"};

    return names[pin];
}

bool signals_want(struct signals *signals, const char *assignment)
{
    const char *equals = strchr(assignment, '=');
    char pin[16];

    snprintf(pin, sizeof pin, "%.*s", (int)strcspn(assignment, "="), assignment);

    const struct name_meaning meaning = name_meaning_of(pin);

    if (!equals || !equals[1] || !meaning.rank) {
        sim_complain(
            "--signal '%.64s' is not PIN=NAME; PIN is e, rs, rw, d0 to d7, data, scl or sda",
            assignment);
        return false;
    }
    signals->wanted[meaning.pin] = equals + 1;
    if (meaning.pin == PIN_D0)
        signals->wants_data_vector = meaning.is_data_bus;
    return true;
}

/* Among equal names, the one nearest the top of a design is its pin. */
static void propose(struct signals *signals, enum pin pin, const struct variable *variable,
                    uint32_t bit, int rank)
{
    struct signal *signal = &signals->pins[pin];

    rank += (DEEPEST - (variable->depth < DEEPEST ? variable->depth : DEEPEST)) * NAME_PLAIN_RANKS;
    if (rank > signal->rank) {
        *signal = (struct signal){.rank = rank, .bit = bit};
        snprintf(signal->code, sizeof signal->code, "%s", variable->code);
        snprintf(signal->path, sizeof signal->path, "%s", variable->path);
    } else if (rank == signal->rank && strcmp(signal->code, variable->code) != 0) {
        snprintf(signal->rival_path, sizeof signal->rival_path, "%s", variable->path);
    }
}

/* A whole bus, four lines of one, or one line written as a bit of it. */
static void propose_data(struct signals *signals, const struct variable *variable, int rank)
{
    const long index = variable->right_index;

    if (variable->width == 1 && variable->has_indices && index >= 0 && index < DATA_LINES)
        propose(signals, (enum pin)index, variable, 0, rank);
    if (variable->width != NIBBLE_LINES && variable->width != DATA_LINES)
        return;
    for (uint32_t bit = 0; bit < variable->width; bit++)
        propose(signals, (enum pin)(DATA_LINES - variable->width + bit), variable, bit, rank);
}

/* The name alone, or with as many of its scopes as the user cares to give. */
static bool is_called(const struct variable *variable, const char *name, size_t length)
{
    const size_t path_length = strlen(variable->path);

    if (length > path_length)
        return false;

    const char *tail = variable->path + path_length - length;

    return strncasecmp(tail, name, length) == 0 && (tail == variable->path || tail[-1] == '.');
}

/* Which bit of the variable NAME or NAME[INDEX] stands for, or -1. */
static long wanted_bit(const struct variable *variable, const char *name)
{
    const char *bracket = strrchr(name, '[');
    char *end = NULL;

    if (is_called(variable, name, strlen(name)))
        return variable->width == 1 ? 0 : -1;
    if (!bracket || !is_called(variable, name, (size_t)(bracket - name)))
        return -1;

    const long index = strtol(bracket + 1, &end, 10);
    const bool is_within = (index >= variable->left_index && index <= variable->right_index) ||
                           (index <= variable->left_index && index >= variable->right_index);

    return is_within && strcmp(end, "]") == 0 ? labs(index - variable->right_index) : -1;
}

static bool offer_to_user(struct signals *signals, const struct variable *variable)
{
    bool is_taken = false;

    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const char *name = signals->wanted[pin];

        if (!name)
            continue;

        const bool is_vector = pin == PIN_D0 && signals->wants_data_vector;
        const long bit = is_vector ? -1 : wanted_bit(variable, name);

        if (is_vector && is_called(variable, name, strcspn(name, "[")))
            propose_data(signals, variable, WANTED_RANK);
        if (bit >= 0)
            propose(signals, pin, variable, (uint32_t)bit, WANTED_RANK);
        is_taken |= bit >= 0;
    }
    return is_taken;
}

static void remember_name(struct signals *signals, const struct variable *variable)
{
    const size_t used = strlen(signals->seen_names);
    char *end = signals->seen_names + used;
    const size_t room = sizeof signals->seen_names - used;
    const char *comma = used ? ", " : "";
    const int length =
        variable->has_indices && variable->width == 1
            ? snprintf(end, room, "%s%s[%ld]", comma, variable->name, variable->left_index)
        : variable->width == 1 ? snprintf(end, room, "%s%s", comma, variable->name)
                               : snprintf(end, room, "%s%s[%ld:%ld]", comma, variable->name,
                                          variable->left_index, variable->right_index);

    if ((size_t)length >= room || signals->unlisted_names) {
        *end = '\0';
        signals->unlisted_names++;
    }
}

void signals_offer(struct signals *signals, const struct variable *variable)
{
    const struct name_meaning meaning = name_meaning_of(variable->name);

    remember_name(signals, variable);
    if (offer_to_user(signals, variable) || !meaning.rank)
        return;
    if (meaning.is_data_bus)
        propose_data(signals, variable, meaning.rank);
    else if (variable->width == 1)
        propose(signals, meaning.pin, variable, 0, meaning.rank);
}

static bool is_wanted(const struct signals *signals, enum pin pin)
{
    return signals->pins[pin].rank >= WANTED_RANK;
}

static bool complain_of_lack(const struct signals *signals, const char *lack, const char *cure)
{
    char more[40] = "";

    if (signals->unlisted_names)
        snprintf(more, sizeof more, " and %" PRIu64 " more", signals->unlisted_names);
    sim_complain("%s; the trace has %s%s%s", lack,
                 *signals->seen_names || *more ? signals->seen_names : "no signals", more, cure);
    return false;
}

static bool has_all_wanted(const struct signals *signals)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const bool is_vector = pin == PIN_D0 && signals->wants_data_vector;
        char lack[160];

        if (!signals->wanted[pin] || is_wanted(signals, is_vector ? PIN_D7 : pin))
            continue;
        snprintf(lack, sizeof lack, "found no %s named '%.64s'",
                 is_vector ? "vector of 4 or 8 bits" : "one-bit signal", signals->wanted[pin]);
        return complain_of_lack(signals, lack, "");
    }
    return true;
}

static bool has_all_used(const struct signals *signals)
{
    char lack[160] = "found no signal for";
    char *const list = lack + strlen(lack);
    char *end = list;

    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const struct signal *signal = &signals->pins[pin];

        if (signals_use(signals, pin) && !signal->rank)
            end = stpcpy(stpcpy(end, end == list ? " " : ", "), pin_name(pin));
        if (signals_use(signals, pin) && *signal->rival_path) {
            sim_complain("both %s and %s could be %s; choose one with --signal %s=NAME",
                         signal->path, signal->rival_path, pin_name(pin), pin_name(pin));
            return false;
        }
    }
    return end == list || complain_of_lack(signals, lack, "; name each with --signal PIN=NAME");
}

/* An analyser's spare channels, named D0 to D3, are not the other half of a bus named otherwise. */
static bool has_low_data(const struct signals *signals)
{
    for (enum pin pin = PIN_D0; pin < PIN_D4; pin++)
        if (signals->pins[pin].rank != signals->pins[PIN_D4].rank)
            return false;
    return signals->pins[PIN_D4].rank != 0;
}

bool signals_settle(struct signals *signals, const struct sim_setup *setup)
{
    const bool is_given = setup->given[SIM_WIRING];
    const enum sim_wiring wiring = setup->wiring;
    const bool has_i2c = signals->pins[PIN_SCL].rank || signals->pins[PIN_SDA].rank;
    const bool has_parallel = signals->pins[PIN_E].rank && signals->pins[PIN_RS].rank;

    if (is_given ? wiring == SIM_WIRING_BACKPACK
                 : is_wanted(signals, PIN_SCL) || (has_i2c && !has_parallel)) {
        signals->used = 1 << PIN_SCL | 1 << PIN_SDA;
    } else {
        const bool needs_rw = wiring == SIM_WIRING_4BIT_RW || wiring == SIM_WIRING_8BIT_RW;

        signals->used = 1 << PIN_E | 1 << PIN_RS | PINS_HIGH_DATA;
        if (is_given ? wiring == SIM_WIRING_8BIT || wiring == SIM_WIRING_8BIT_RW
                     : has_low_data(signals))
            signals->used |= PINS_LOW_DATA;
        if (needs_rw || signals->pins[PIN_RW].rank)
            signals->used |= 1 << PIN_RW;
    }
    return has_all_wanted(signals) && has_all_used(signals);
}
