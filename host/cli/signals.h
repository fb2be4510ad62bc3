/*
 * How a command ends and is suspended. SIGTSTP is held back for as long as it has the board, so
 * that a suspended command never locks others out.
 */
#ifndef ICELCD_SIGNALS_H
#define ICELCD_SIGNALS_H

#include "host/include/icelcd.h"

/*
 * From now on SIGHUP, SIGINT and SIGTERM only ask the command to stop, unless they came in ignored.
 * The request interrupts system calls, and ends a wait for the board.
 */
void stop_catch_signals(void);
bool stop_is_requested(void);

/* Whether a wait for the board was given up for such a request, which is no failure. */
bool stop_has_ended_wait(void);

/* icelcd_begin_turn() and icelcd_end_turn(). A suspension that was held back follows the second. */
enum icelcd_status turn_begin(struct icelcd *lcd);
void turn_end(struct icelcd *lcd);

/* A command that keeps the board for long asks this often, and if so ends its turn. */
bool suspension_is_requested(void);

/* Do that, and see that the command has the board again. */
enum icelcd_status turn_go_on(struct icelcd *lcd);

/*
 * For work that must not be cut short. From now on all four signals are blocked, also in programs
 * that the command starts. They act at signals_admit(), and while this handle waits for the board.
 */
void signals_defer(struct icelcd *lcd);
void signals_admit(void);

enum { AWAIT_FOR_EVER = -1 };

/*
 * Wait until the file can be read, ending the turn for a suspension, whose time does not count.
 * False after the timeout or a request to stop.
 */
bool await_input(int fd, int timeout_ms);

#endif
