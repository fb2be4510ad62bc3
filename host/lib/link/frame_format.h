/* A frame as the board stores it. */
#ifndef ICELCD_FRAME_FORMAT_H
#define ICELCD_FRAME_FORMAT_H

#include "host/lib/display/frame.h"
#include "host/lib/link/packets.h"
#include "host/shared/rom/rom.h"

/* The display that a frame was drawn for, which its note records for later programs. */
struct frame_format {
    const struct geometry *geometry;
    uint8_t size_code;
    enum rom rom;
    bool shifts_in_software; /* so that Return Home, which repair needs, moves nothing */
};

struct showing {
    bool queued;    /* else it replaces the frames that wait */
    bool follows;   /* it is timed from the frame before */
    bool ends_loop; /* the loop's first frame comes next */
    uint32_t hold_us;
};

/* A head and a body for each half. */
struct stored_frame {
    uint8_t halves[GEOMETRY_MAX_HALVES][FRAME_BYTES];
};

void frame_format_store(const struct frame_format *format, const struct frame *frame,
                        const struct showing *showing, struct stored_frame *stored);

/* False, with the frame untouched, if it was drawn for another display. */
bool frame_format_load(const struct frame_format *format, const struct stored_frame *stored,
                       struct frame *frame);

static inline bool frame_format_ends_loop(const struct stored_frame *stored)
{
    return stored->halves[0][FRAME_CONTROL] >> CONTROL_ENDS_LOOP_BIT & 1;
}

/* Whether byte `at` is the same in every half. */
bool frame_format_agree(const struct stored_frame *one, const struct stored_frame *other,
                        int halves, size_t at);

/* The opcode as it is for this many halves. */
uint8_t frame_format_opcode(uint8_t opcode, int halves);

/* The request carries only what differs from `base`, the board's newest frame, or NULL. */
void frame_format_request(uint8_t opcode, int halves, const struct stored_frame *stored,
                          const struct stored_frame *base, bool queued, struct request *request);

void frame_format_take_reply(const struct reply *reply, int halves, struct stored_frame *stored);

#endif
