/* The loop that is being built: whole frames, or the pictures of a box. */
#ifndef ICELCD_RECORDING_H
#define ICELCD_RECORDING_H

#include "host/lib/connection/connection.h"

enum icelcd_status recording_add_frame(struct icelcd *lcd, const struct frame *frame,
                                       uint32_t hold_us);

/* Add what is drawn in the handle's box. The first picture decides whether the loop is grey. */
enum icelcd_status recording_add_picture(struct icelcd *lcd, struct grey_timing grey,
                                         struct picture_timing timing);

#endif
