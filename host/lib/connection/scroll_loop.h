/*
 * Moving parts on an engine without tracks, in the form of release 1.1 and its saved screens. Every
 * step of all the scrolling fields is a frame of one loop, whose label keeps their texts.
 */
#ifndef ICELCD_SCROLL_LOOP_H
#define ICELCD_SCROLL_LOOP_H

#include "host/lib/connection/loop.h"
#include "host/lib/scene/render.h"

/* Add the fields of such a label to the handle's drawing. */
void scroll_loop_load(struct icelcd *lcd, const struct loop_label *label);

/* Send the drawing as a loop in which the fields go on from where they are. */
enum icelcd_status scroll_loop_store(struct icelcd *lcd, const struct drawing *drawing,
                                     const struct frame *frame, const struct rendering *rendering,
                                     struct loop *loop);

#endif
