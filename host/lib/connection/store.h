/* Writes a drawing to the board. One frame switches over, so a program may be killed any time. */
#ifndef ICELCD_STORE_H
#define ICELCD_STORE_H

#include "host/lib/connection/loop.h"

/* Show the drawing now, and make it the scene. Only the tracks that have changed are sent. */
enum icelcd_status store_drawing(struct icelcd *lcd, struct drawing *drawing);

/* The same after the frames that wait, for a frame that was composed from the handle's drawing. */
enum icelcd_status store_queued(struct icelcd *lcd, struct frame *frame, uint32_t hold_us);

/* Play a loop whose first frame is `first`, which becomes the handle's drawing. */
enum icelcd_status store_loop(struct icelcd *lcd, struct loop *loop, const struct drawing *first);

/* Store the scene on a board that was just reopened, and has lost it. */
enum icelcd_status store_scene_again(struct icelcd *lcd);

/* Write the meanings of the newest frame's cells, if that is still owed. */
enum icelcd_status store_meanings(struct icelcd *lcd);

/* An OP_LIGHT. Unless it `sets`, it only wakes an idle board. */
struct request store_light_request(bool sets, uint8_t level);

#endif
