/* Opening a board, and getting it back when it is lost. */
#ifndef ICELCD_CONNECT_H
#define ICELCD_CONNECT_H

#include "host/lib/connection/connection.h"

typedef enum icelcd_status connection_action(struct icelcd *lcd, void *argument);

/* Run an action on the open board, and again after reconnecting if the settings ask for that. */
enum icelcd_status connection_try(struct icelcd *lcd, connection_action *action, void *argument);

/* Try for up to timeout_ms to reach the same board again and to agree with it. */
enum icelcd_status connection_reopen(struct icelcd *lcd,
                                     enum icelcd_status (*agree)(struct icelcd *),
                                     uint32_t timeout_ms);

/* False between turns, and in a child of fork() that has not used the handle. */
bool connection_is_ours(const struct icelcd *lcd);

/* Leave the scene complete for the next program, and release the board. */
void connection_let_go(struct icelcd *lcd);

#endif
