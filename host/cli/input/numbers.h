/* Numbers as people and other programs write them: 42, -3.5, 12,5 or 80%. */
#ifndef ICELCD_NUMBERS_H
#define ICELCD_NUMBERS_H

#include "host/cli/cli.h"

enum { NUMBERS_KEPT = 80 };

struct numbers {
    size_t count;
    double values[NUMBERS_KEPT]; /* the last that were given; a NaN for `-` or `nan` */
};

/* False unless the whole text is one finite number. */
bool number_parse(const char *text, double *value);

/* A backlight's level: on, off, or 0 to 100. */
bool number_parse_light(const char *text, int *percent);

/* The arguments, or with none standard input, parted by white space. Returns the exit status. */
int numbers_read(const struct cli *cli, struct numbers *numbers);

#endif
