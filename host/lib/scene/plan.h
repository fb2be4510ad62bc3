/* Gives each moving part one of the engine's tracks, and room in its memory. No I/O. */
#ifndef ICELCD_PLAN_H
#define ICELCD_PLAN_H

#include "host/lib/scene/bank.h"
#include "host/lib/scene/render.h"

/*
 * On entry `bank` holds the board's parts and map; on return it holds the drawing's, in the
 * drawing's order. Unless may_overwrite is set, new tracks keep clear of the memory of those that
 * they replace. False if there is no room.
 */
bool plan_bank(const struct scene *scene, const struct drawing *drawing, const struct frame *frame,
               const struct rendering *rendering, bool may_overwrite, struct bank *bank);

#endif
