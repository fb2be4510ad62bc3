/*
 * Fields that the board scrolls. Every step of them all is a frame of one loop, whose notes keep
 * the texts, so any program can build the loop again around what it draws.
 */
#ifndef ICELCD_SCROLL_H
#define ICELCD_SCROLL_H

#include "host/lib/connection/connection.h"

/* Forget the fields that have been drawn over. True if any are left. */
bool scroll_prune(struct icelcd *lcd);

void scroll_forget(struct icelcd *lcd);

/* Send the drawing as a loop in which those fields go on from where they are. */
enum icelcd_status scroll_send(struct icelcd *lcd);

/* Whether the last frame was sent that way. If so, the second sends it again, fields and all. */
bool scroll_was_sent(const struct icelcd *lcd);
enum icelcd_status scroll_restore(struct icelcd *lcd);

/* Take up the fields that the board is scrolling, once the drawing is the board's picture. */
enum icelcd_status scroll_adopt(struct icelcd *lcd);

#endif
