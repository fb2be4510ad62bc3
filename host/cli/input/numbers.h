/* Numbers as people and programs write them: 42, -3.5, 12,5, 1,200 or 80%, alone or in lists. */
#ifndef ICELCD_NUMBERS_H
#define ICELCD_NUMBERS_H

#include "host/cli/cli.h"

enum { NUMBERS_KEPT = 80 };

struct numbers {
    size_t count;
    double values[NUMBERS_KEPT]; /* the last that were given; a NaN for a missing one */
    double low;                  /* from --min, or a NaN */
    double high;                 /* from --max, or a NaN */
};

/*
 * These read the arguments, or with none standard input, and return the exit status. They warn if
 * a point or comma could have been read another way.
 */
int numbers_read(const struct cli *cli, struct numbers *numbers);
int numbers_read_percentage(const struct cli *cli, double *percent);

/* A backlight's level: on, off, or 0 to 100. */
bool number_parse_light(const char *text, int *percent);

#endif
