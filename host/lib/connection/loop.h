/*
 * The engine's loop: whole frames that it repeats with no host. A label, kept in spare frames of
 * the loop's memory, tells later programs what the loop is.
 */
#ifndef ICELCD_LOOP_H
#define ICELCD_LOOP_H

#include "host/lib/connection/connection.h"

/* The label follows the longest loop. */
enum {
    LOOP_LABEL_FRAME = ICELCD_MAX_LOOP_FRAMES,
    LOOP_LABEL_BYTES = (LOOP_SLOTS - LOOP_LABEL_FRAME) * BODY_BYTES,
};

/* A label's first byte. Saved screens hold labels, so these must last. */
enum { LABEL_OF_FIELDS = 1, LABEL_OF_KEY = 2 };

struct loop {
    /* This is sent as an ordinary frame, so a later program finds it and draws over it. */
    struct frame still;
    bool has_meanings;
    size_t count;
    struct frame frames[ICELCD_MAX_LOOP_FRAMES];
    uint32_t holds_us[ICELCD_MAX_LOOP_FRAMES];
};

struct loop_label {
    size_t count;
    uint8_t bytes[LOOP_LABEL_BYTES];
};

/* Store a loop beside the one that plays, or where there is no room for both, in its place. */
enum icelcd_status loop_upload(struct icelcd *lcd, const struct loop *loop,
                               const struct loop_label *label);

/* Show that loop's still now, for hold_us and in place of frame `first`, and go on from there. */
enum icelcd_status loop_play(struct icelcd *lcd, const struct loop *loop, size_t first,
                             uint32_t hold_us);

/* Upload a loop with its key as its label, and play it from its beginning. */
enum icelcd_status loop_replace(struct icelcd *lcd, const struct loop *loop);

/* A hash that is equal for loops that show the same, and never 0. */
uint32_t loop_key(const struct icelcd *lcd, const struct loop *loop);

/* These read the loop that plays. Another host's loop has no label. */
enum icelcd_status loop_read_label(struct icelcd *lcd, struct loop_label *label);
enum icelcd_status loop_read_frame(struct icelcd *lcd, size_t number, struct stored_frame *stored);

/* OP_SEEK or OP_PLAY. */
struct request loop_request(uint8_t opcode, size_t number);

/* How many frames the label takes, and the nth of them. */
size_t loop_label_frames(const struct loop_label *label);
void loop_label_store(const struct loop_label *label, size_t nth, struct stored_frame *stored);

#endif
