/* Starts COMMAND with the shims in place of libusb. */
#ifndef ICELCD_SIM_CHILD_H
#define ICELCD_SIM_CHILD_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

enum { CHILD_CANNOT_RUN = 126, CHILD_NOT_FOUND = 127 };

/* Set the variables that lead a program to the board. False, after complaining, on failure. */
bool child_prepare_environment(const char *socket_name);

/* 0, or after complaining the status that a shell would give. */
int child_start(char **command, const sigset_t *signal_mask, pid_t *pid);

#endif
