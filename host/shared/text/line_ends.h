/* Makes one LF of each line end, whichever system wrote it. */
#ifndef ICELCD_LINE_ENDS_H
#define ICELCD_LINE_ENDS_H

#include <stdbool.h>
#include <stdint.h>

/* Zero it to start. */
struct line_ends {
    bool follows_return;
};

/*
 * Returns '\n' for a line end, and 0 for what is to be dropped: the LF of a CR LF, a byte-order
 * mark or a NUL. Any other code point comes back as it is.
 */
uint32_t line_ends_fold(struct line_ends *line_ends, uint32_t codepoint);

#endif
