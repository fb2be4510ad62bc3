/* Shows the glass while the board runs: live in the terminal, as a GIF, and at the end as a PNG. */
#ifndef ICELCD_SIM_VIEW_H
#define ICELCD_SIM_VIEW_H

#include "sim/model/model.h"
#include "sim/view/moment.h"

/* How often view_update() should be called, in board time. */
#define VIEW_UPDATE_PS (2 * PS_PER_MS)

enum { VIEW_MOST_LAG_MS = 2000 };

struct view_options {
    bool in_terminal;     /* on standard error; as plain text if that is no capable terminal */
    const char *gif_path; /* NULL for none; the strings must outlive the view */
    const char *png_path;
    bool is_grey;    /* show what the scans leave in the crystal, rather than whole frames */
    uint64_t lag_ps; /* that crystal's time constant */
};

struct view;

/* Creates the files at once. NULL, after complaining, if that fails. The model must outlive it. */
struct view *view_open(const struct view_options *options, struct icelcd_model *model);

void view_update(struct view *view, const struct view_moment *moment);

/*
 * Leave the last picture up, restore the terminal, finish the files and free the view. False, after
 * complaining, if a file could not be written. Not for use inside a signal handler.
 */
bool view_close(struct view *view, const struct view_moment *last);

#endif
