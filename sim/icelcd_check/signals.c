#include "sim/icelcd_check/signals.h"

#include "sim/common/messages.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEEPEST = 100, NIBBLE_LINES = 4, DATA_LINES = 8, MOST_CANDIDATES = 8192 };

/* Each reason to take a variable for a pin outweighs all those before it, and the name's rank. */
enum {
    NO_PREFIX_RANK = NAME_RANKS,
    OUTER_SCOPE_RANK = 2 * NO_PREFIX_RANK,
    FAMILY_RANK = (DEEPEST + 1) * OUTER_SCOPE_RANK,
    LCD_RANK = 2 * FAMILY_RANK,
    WANTED_RANK = 2 * LCD_RANK,
};

struct candidate {
    struct candidate *next;
    struct name_meaning meaning;
    struct variable variable;
    size_t scope_bytes; /* of the path */
    char texts[];       /* the variable's code and path */
};

/* The reading that leaves no prefix, or one with rank 0. */
static struct name_meaning plain_meaning_of(const char *name)
{
    struct name_meaning meaning = {0};

    while (name_next_meaning(name, &meaning))
        if (!*meaning.prefix)
            return meaning;
    return (struct name_meaning){0};
}

bool signals_want(struct signals *signals, const char *assignment)
{
    const char *equals = strchr(assignment, '=');
    char pin[16];

    snprintf(pin, sizeof pin, "%.*s", (int)strcspn(assignment, "="), assignment);

    const struct name_meaning meaning = plain_meaning_of(pin);

    if (!equals || !equals[1] || !meaning.rank) {
        sim_complain(
            "--signal '%.64s' is not PIN=NAME; PIN is e, e2, rs, rw, d0 to d7, data, scl or sda",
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

    rank += (DEEPEST - (variable->depth < DEEPEST ? variable->depth : DEEPEST)) * OUTER_SCOPE_RANK;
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

static void keep_candidate(struct signals *signals, const struct variable *variable,
                           const struct name_meaning *meaning)
{
    struct candidate *candidate =
        malloc(sizeof *candidate + strlen(variable->code) + strlen(variable->path) + 2);

    if (!candidate)
        return;
    *candidate = (struct candidate){.next = signals->candidates,
                                    .meaning = *meaning,
                                    .variable = *variable,
                                    .scope_bytes = strlen(variable->path) - strlen(variable->name)};

    char *path = stpcpy(candidate->texts, variable->code) + 1;

    stpcpy(path, variable->path);
    candidate->variable.code = candidate->texts;
    candidate->variable.path = path;
    candidate->variable.name = path + candidate->scope_bytes;
    signals->candidates = candidate;
    signals->candidate_count++;
}

static void propose_by_name(struct signals *signals, const struct variable *variable,
                            const struct name_meaning *meaning, int rank)
{
    rank += meaning->rank;
    if (!*meaning->prefix)
        rank += NO_PREFIX_RANK + (strcasestr(variable->name, "lcd") ? LCD_RANK : 0);
    if (meaning->is_data_bus)
        propose_data(signals, variable, rank);
    else if (variable->width == 1)
        propose(signals, meaning->pin, variable, 0, rank);
}

/* A name with a prefix counts only once the rest of its family has been seen. */
void signals_offer(struct signals *signals, const struct variable *variable)
{
    struct name_meaning meaning = {0};

    remember_name(signals, variable);
    if (offer_to_user(signals, variable) || variable->width > DATA_LINES)
        return;
    while (name_next_meaning(variable->name, &meaning)) {
        if (!*meaning.prefix)
            propose_by_name(signals, variable, &meaning, 0);
        if (signals->candidate_count < MOST_CANDIDATES)
            keep_candidate(signals, variable, &meaning);
    }
}

static bool are_kin(const struct candidate *one, const struct candidate *other)
{
    return one->scope_bytes == other->scope_bytes &&
           strcmp(one->meaning.prefix, other->meaning.prefix) == 0 &&
           strncmp(one->variable.path, other->variable.path, one->scope_bytes) == 0;
}

/* A family shares a scope and a prefix, and has RS or SCL and at least one other pin. */
static void propose_families(struct signals *signals)
{
    for (const struct candidate *head = signals->candidates; head; head = head->next) {
        bool has_kin = false;

        if (head->meaning.pin != PIN_RS && head->meaning.pin != PIN_SCL)
            continue;
        for (const struct candidate *other = signals->candidates; other; other = other->next) {
            if (other->meaning.pin == head->meaning.pin || !are_kin(head, other))
                continue;
            has_kin = true;
            propose_by_name(signals, &other->variable, &other->meaning, FAMILY_RANK);
        }
        if (has_kin)
            propose_by_name(signals, &head->variable, &head->meaning, FAMILY_RANK);
    }
}

void signals_forget_candidates(struct signals *signals)
{
    while (signals->candidates) {
        struct candidate *next = signals->candidates->next;

        free(signals->candidates);
        signals->candidates = next;
    }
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

/* A 4-bit driver often numbers its lines from 0, though they go to DB4 to DB7. */
static void raise_lone_nibble(struct signals *signals)
{
    struct signal *pins = signals->pins;

    for (enum pin pin = PIN_D0; pin < PIN_D4; pin++)
        if (pins[pin].rank != pins[PIN_D0].rank || pins[pin].rank <= pins[pin + PIN_D4].rank)
            return;
    for (enum pin pin = PIN_D0; pin < PIN_D4; pin++) {
        pins[pin + PIN_D4] = pins[pin];
        pins[pin].rank = 0;
    }
}

static void choose_used(struct signals *signals, const struct sim_setup *setup)
{
    const bool is_given = setup->given[SIM_WIRING];
    const enum sim_wiring wiring = setup->spec.wiring;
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
        if (setup->spec.size.halves > 1 || (!setup->given[SIM_SIZE] && signals->pins[PIN_E2].rank &&
                                            !*signals->pins[PIN_E2].rival_path))
            signals->used |= 1 << PIN_E2;
    }
}

bool signals_settle(struct signals *signals, const struct sim_setup *setup)
{
    propose_families(signals);
    if (!has_all_wanted(signals))
        return false;
    raise_lone_nibble(signals);
    choose_used(signals, setup);
    return has_all_used(signals);
}
