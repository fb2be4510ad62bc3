/* A loop that an earlier program left playing. It goes on until something is drawn. */
#ifndef ICELCD_FOUND_LOOP_H
#define ICELCD_FOUND_LOOP_H

#include "host/lib/connection/connection.h"

/* Once the drawing is the board's picture, and any scrolling fields have been taken up. */
void found_loop_adopt(struct icelcd *lcd);

/* Whether there is one, and nothing but the light has been changed since. */
bool found_loop_is_untouched(const struct icelcd *lcd);

/* Let it go on with the drawing's light. */
enum icelcd_status found_loop_relight(struct icelcd *lcd);

#endif
