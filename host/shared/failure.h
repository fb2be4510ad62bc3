/* The message that goes with a status code. */
#ifndef ICELCD_FAILURE_H
#define ICELCD_FAILURE_H

#include "host/include/icelcd.h"

struct failure {
    char message[512];
};

void failure_describe(struct failure *failure, const char *format, ...) ICELCD_PRINTF(2, 3);

/* Record the message and give the status. A macro, so that static analysis sees the status. */
#define failed(failure, status, ...)                                                               \
    (failure_describe(failure, __VA_ARGS__), (enum icelcd_status)(status))

/* Turn control characters and broken UTF-8 into '?', so that quoted text steers no terminal. */
void make_printable(char *text);

#endif
