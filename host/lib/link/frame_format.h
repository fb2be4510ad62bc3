/* A frame as the board stores it. */
#ifndef ICELCD_FRAME_FORMAT_H
#define ICELCD_FRAME_FORMAT_H

#include "host/lib/display/frame.h"
#include "host/lib/link/packets.h"
#include "host/shared/rom/rom.h"

/* The display that a frame was drawn for, which its head records for later programs. */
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
    bool has_tracks;
    bool bank;         /* that describes those */
    bool has_meanings; /* the board's memory tells more about its cells */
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

struct showing frame_format_showing(const struct stored_frame *stored);
void frame_format_set_showing(const struct showing *showing, uint8_t head[FRAME_HEAD_BYTES]);

/* Where a shift in software puts byte `at` of a body. */
size_t frame_format_body_at(const struct frame_format *format, const struct modes *modes,
                            size_t at);

/* Whether byte `at` is the same in every half. */
bool frame_format_agree(const struct stored_frame *one, const struct stored_frame *other,
                        int halves, size_t at);

/* The opcode as it is for this many halves. */
uint8_t frame_format_opcode(uint8_t opcode, int halves);

/* The request carries only what differs from `base`, the board's newest frame, or NULL. */
void frame_format_request(uint8_t opcode, int halves, const struct stored_frame *stored,
                          const struct stored_frame *base, bool queued, struct request *request);

/* From the bytes of a reply, which alternate between the halves. */
void frame_format_unpair(const uint8_t *bytes, int halves, struct stored_frame *stored);

#endif
