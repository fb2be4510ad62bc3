/* The names that people give to an LCD's signals. */
#ifndef ICELCD_CHECK_NAMES_H
#define ICELCD_CHECK_NAMES_H

#include "sim/icelcd_check/signals.h"

/* Ranks of names without "lcd" stay below this. */
enum { NAME_PLAIN_RANKS = 32, NAME_LCD_RANK = 10000 };

struct name_meaning {
    int rank;     /* 0 for no meaning; higher for a name that is surer to be the LCD's */
    enum pin pin; /* PIN_D0 for the data bus */
    bool is_data_bus;
};

/* Letter case, punctuation, "lcd" and the marks of a port's direction do not matter. */
struct name_meaning name_meaning_of(const char *name);

#endif
