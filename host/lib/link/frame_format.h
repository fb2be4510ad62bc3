/* A frame as the board stores it. */
#ifndef ICELCD_FRAME_FORMAT_H
#define ICELCD_FRAME_FORMAT_H

#include "host/lib/display/frame.h"
#include "host/lib/link/packets.h"
#include "host/shared/rom/rom.h"

struct showing {
    bool queued;  /* else it replaces the frames that wait */
    bool follows; /* it is timed from the frame before */
    uint32_t hold_us;
};

/* Tells a later program for which size and ROM a frame was drawn. Never 0, as the greeting's is. */
uint8_t frame_format_tag(uint32_t size_position, enum rom rom);

void frame_format_body(const struct frame *frame, uint8_t body[BODY_BYTES]);

/* The request carries only what differs from `base`, the board's newest frame, or NULL. */
void frame_format_request(const struct frame *frame, const struct frame *base, uint8_t tag,
                          const struct showing *showing, struct request *request);

/* False, with the frame untouched, for a frame with another tag. */
bool frame_format_read(const uint8_t stored[FRAME_BYTES], uint8_t tag, struct frame *frame);

#endif
