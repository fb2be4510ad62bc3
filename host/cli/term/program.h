/* A program on a pseudo-terminal of its own. */
#ifndef ICELCD_PROGRAM_H
#define ICELCD_PROGRAM_H

#include "host/shared/subprocess.h"

struct program {
    int fd; /* never blocks; reads fail with EIO once the program's end is closed */
    struct subprocess process;
};

/* Returns 0, or says why not and gives the exit status that a shell would. */
int program_start(struct program *program, char **words, int rows, int columns);

/* The program hears of it through SIGWINCH. */
bool program_resize(const struct program *program, int rows, int columns);

bool program_has_ended(const struct program *program);

/*
 * Wait for its end, and return its exit status. If it is to stop, it and its process group get
 * SIGTERM, and two seconds later SIGKILL.
 */
int program_finish(struct program *program, bool should_stop);

#endif
