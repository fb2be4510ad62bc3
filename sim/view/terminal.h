/*
 * The live view on standard error. The picture keeps to the bottom lines of the terminal, and what
 * other programs print scrolls above it. In a pipe, or a terminal that is dumb or too small, the
 * screen is printed as text when it has changed, at most once a second of board time.
 */
#ifndef ICELCD_SIM_TERMINAL_H
#define ICELCD_SIM_TERMINAL_H

#include "sim/model/model.h"
#include "sim/model/picture.h"
#include "sim/view/moment.h"

struct terminal_view;

/* NULL if memory ran out. */
struct terminal_view *terminal_view_open(const struct icelcd_model *model);

void terminal_view_update(struct terminal_view *terminal, const struct view_moment *moment,
                          const struct glass_picture *picture);

/* Give the lines back, print the last picture like any other output, and free the view. */
void terminal_view_close(struct terminal_view *terminal, const struct view_moment *moment,
                         const struct glass_picture *picture);

#endif
