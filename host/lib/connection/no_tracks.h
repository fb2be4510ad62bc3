/* Stores moving parts on the engine of release 1.1, which has one loop for them all. */
#ifndef ICELCD_NO_TRACKS_H
#define ICELCD_NO_TRACKS_H

#include "host/lib/connection/connection.h"
#include "host/lib/scene/render.h"

/* A grey picture of the whole screen becomes the drawing's loop. */
enum icelcd_status no_tracks_store(struct icelcd *lcd, struct drawing *drawing,
                                   const struct frame *frame, const struct rendering *rendering);

/* Each frame of the loop has its own light, so they are all read and sent again. */
enum icelcd_status no_tracks_relight(struct icelcd *lcd, uint8_t level);

#endif
