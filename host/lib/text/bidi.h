/* Puts right-to-left text into the order in which it is shown, by Unicode's algorithm. */
#ifndef ICELCD_BIDI_H
#define ICELCD_BIDI_H

#include "host/lib/text/reader.h"

/* Whether the first letter from here to the next line end is a right-to-left one. */
bool bidi_is_right_to_left(struct reader reader);

/* Reorder one row to run from the left, and turn its brackets. Without memory it stays as it is. */
void bidi_reorder(struct character *characters, size_t count, bool is_right_to_left);

/* Read all that is left as one row in that order. On success the caller frees *characters. */
enum icelcd_status bidi_read_row(struct icelcd *lcd, struct reader *reader,
                                 struct character **characters, size_t *count);

#endif
