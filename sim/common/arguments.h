/* Walks a command line whose options are written `--name value` or `--name=value`. */
#ifndef ICELCD_SIM_ARGUMENTS_H
#define ICELCD_SIM_ARGUMENTS_H

#include <stdbool.h>
#include <stdint.h>

/* Start with {.next = argv + 1}, and go on while *next is not NULL and nothing has failed. */
struct sim_arguments {
    char **next;
    bool has_failed; /* the user has been told why; exit with SIM_EXIT_USAGE */
};

/* If the next word is this flag, such as "--log", step over it. */
bool sim_take_flag(struct sim_arguments *arguments, const char *flag);

/*
 * If the next word is this option, step over it and set *value. One that lacks its value is taken
 * as well, but sets has_failed and leaves *value alone.
 */
bool sim_take_option(struct sim_arguments *arguments, const char *option, const char **value);

/* Read a whole decimal number, or complain about the option `name` and return false. */
bool sim_parse_number(const char *name, const char *text, uint32_t least, uint32_t most,
                      uint32_t *number);

#endif
