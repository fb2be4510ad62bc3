/* Loops: frames that the board repeats with no host. */
#ifndef ICELCD_LOOP_H
#define ICELCD_LOOP_H

#include "host/lib/connection/connection.h"

/* The slots behind the longest loop hold the library's notes on it, for later programs. */
enum {
    LOOP_NOTES_SLOT = ICELCD_MAX_LOOP_FRAMES,
    LOOP_NOTES_BYTES = (LOOP_SLOTS - LOOP_NOTES_SLOT) * BODY_BYTES,
};

struct loop {
    /* Goes through the queue, so a later program finds it as the picture, and draws over it. */
    struct frame still;
    size_t count;
    struct frame frames[ICELCD_MAX_LOOP_FRAMES];
    uint32_t holds_us[ICELCD_MAX_LOOP_FRAMES];
};

struct loop_notes {
    size_t count;
    uint8_t bytes[LOOP_NOTES_BYTES];
};

/* icelcd_loop_add() for a frame that is already composed. */
enum icelcd_status loop_append(struct icelcd *lcd, const struct frame *frame, uint32_t hold_us);

/* Store a loop beside the one that plays, or where there is no room for both, in its place. */
enum icelcd_status loop_upload(struct icelcd *lcd, const struct loop *loop,
                               const struct loop_notes *notes);

/* Show that loop's still now, for hold_us and in place of frame `first`, and go on from there. */
enum icelcd_status loop_play(struct icelcd *lcd, const struct loop *loop, size_t first,
                             uint32_t hold_us);

/* Both of those, for a loop that has no notes and starts at its beginning. */
enum icelcd_status loop_replace(struct icelcd *lcd, const struct loop *loop);

/* Of the loop that plays. Another host's loop has none. */
enum icelcd_status loop_read_notes(struct icelcd *lcd, struct loop_notes *notes);

enum icelcd_status loop_read_slot(struct icelcd *lcd, size_t slot, struct stored_frame *stored);

/* OP_SEEK or OP_PLAY. */
struct request loop_slot_request(uint8_t opcode, size_t slot);

/* How many slots the notes take, and the nth of them. */
size_t loop_notes_slots(const struct loop_notes *notes);
void loop_notes_store(const struct loop_notes *notes, size_t nth, struct stored_frame *stored);

#endif
