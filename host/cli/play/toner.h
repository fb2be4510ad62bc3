/* Decides how dark each dot of a fitted picture is, steadily through a clip. */
#ifndef ICELCD_TONER_H
#define ICELCD_TONER_H

#include "host/cli/play/fitter.h"

struct toner {
    enum choosing choosing; /* CHOOSE_IF_NEEDED lasts until a picture has some contrast */
    bool was_needed;        /* the defaults would have shown next to nothing */
    bool uses_cover;        /* only its outline tells the picture from its clear ground */
    bool has_chosen;
    double split_ink;                 /* a dot with more is lit */
    double lightest_ink, darkest_ink; /* in grey: clear, and fully dark */
};

void toner_start(struct toner *toner, const struct look *look);

/* Give the canvas row by row: 1 for a lit dot, or in grey its darkness. */
void toner_apply(struct toner *toner, const struct fitter *fitter, uint8_t dots[CANVAS_MAX_DOTS]);

/* The value of --threshold that would do the same. */
int toner_threshold(const struct toner *toner, const struct look *look);

#endif
