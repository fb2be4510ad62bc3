#ifndef ICELCD_MARQUEE_H
#define ICELCD_MARQUEE_H

/* Between the end of a moving text and its next start. */
enum { MARQUEE_GAP_CELLS = 3 };

#endif
