/* The names that people give to an LCD's signals. */
#ifndef ICELCD_CHECK_NAMES_H
#define ICELCD_CHECK_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Also the bit numbers in a sample. */
enum pin {
    PIN_D0,
    PIN_D4 = 4,
    PIN_D7 = 7,
    PIN_E,
    PIN_E2,
    PIN_RS,
    PIN_RW,
    PIN_SCL,
    PIN_SDA,
    PIN_COUNT
};

enum { NAME_RANKS = 32, NAME_BYTES = 48 };

struct name_meaning {
    int rank;     /* from 1 and below NAME_RANKS; higher for a surer name */
    enum pin pin; /* PIN_D0 for the data bus */
    bool is_data_bus;
    char prefix[NAME_BYTES]; /* what stands before the pin's usual name, such as "disp" */
};

/*
 * The ways to read a name, one for each call, starting with meaning->rank at 0. False when there is
 * no other. Letter case, punctuation, "lcd", "lcd1602" and the marks of a port do not matter.
 */
bool name_next_meaning(const char *name, struct name_meaning *meaning);

/* As in --signal. */
const char *pin_name(enum pin pin);

#endif
