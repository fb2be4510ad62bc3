/* A signal that came in ignored, as under nohup, is to stay ignored. */
#ifndef ICELCD_IGNORED_H
#define ICELCD_IGNORED_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

static inline bool signal_is_ignored(int number)
{
    struct sigaction inherited;

    return sigaction(number, NULL, &inherited) == 0 && inherited.sa_handler == SIG_IGN;
}

#endif
