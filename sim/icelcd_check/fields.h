/* Splits a line of CSV into its fields. */
#ifndef ICELCD_CHECK_FIELDS_H
#define ICELCD_CHECK_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_FIELDS = 256 };

struct fields {
    const char *texts[MOST_FIELDS]; /* without quotes or padding */
    size_t count;                   /* without empty ones at the end, or any past the limit */
};

/* Beside semicolons, tabs or bars, a comma is a decimal one. */
char fields_separator_of(const char *line);

/* The fields point into `line`, which is changed. */
void fields_split(struct fields *fields, char *line, char separator);

/* A number with a decimal point or comma, and the worth of its last digit. */
bool fields_number(const char *text, long double *number, long double *step);

#endif
