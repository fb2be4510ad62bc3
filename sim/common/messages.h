/* How icelcd-sim and icelcd-check speak to their user. */
#ifndef ICELCD_SIM_MESSAGES_H
#define ICELCD_SIM_MESSAGES_H

enum sim_exit_status {
    SIM_EXIT_OK,
    SIM_EXIT_FAILURE,
    SIM_EXIT_USAGE,
    SIM_EXIT_VIOLATION,
};

/*
 * Print "PROGRAM: message" as one line on standard error. Control characters and bytes that are
 * not UTF-8 come out as \xNN, so the arguments may be anyone's text.
 */
__attribute__((format(printf, 1, 2))) void sim_complain(const char *format, ...);

/* "PROGRAM 1.2.3" on standard output. */
void sim_print_version(const char *program);

#endif
