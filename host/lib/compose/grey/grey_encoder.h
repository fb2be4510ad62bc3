/* Makes a frame for each scan of the glass, such that the crystal's average is the picture. */
#ifndef ICELCD_GREY_ENCODER_H
#define ICELCD_GREY_ENCODER_H

#include "host/lib/compose/grey/balance.h"
#include "host/lib/drawing/drawing.h"

/* What the glass is thought to make of a cell. */
struct estimate {
    float error[CELL_DOTS]; /* each dot's darkness less the picture's */
    struct balance balance;
};

/*
 * A pass writes the glyphs first, so until its own turn a cell is torn: it shows the new glyph of
 * its old code. For many frames on end the scan meets it either always torn or always whole, so
 * there is an estimate for each case.
 */
struct grey_cell {
    bool is_active;   /* it is part of a picture, and not blank */
    float torn_share; /* of a frame's time */
    struct estimate whole;
    struct estimate torn;
};

struct grey_encoder {
    float response;    /* the share of the way to its drive that a dot goes in a frame */
    float write_share; /* of a frame, that one bus operation takes */
    struct tuning tuning;
    struct grey_cell cells[GEOMETRY_MAX_CELLS];
};

/* It starts as if the glass already showed the picture. */
void grey_encoder_init(struct grey_encoder *encoder, double frame_us, double scan_us,
                       double write_us);

/* Like compose(), for frames that will be shown one after another. Allocates nothing. */
void grey_encode(struct grey_encoder *encoder, const struct drawing *drawing,
                 const struct frame *previous, struct frame *frame);

#endif
