/*
 * What a moving part shows, as bytes: a text, or pictures with their holds. The board keeps them
 * beside the part's track, so that any program can build the track again.
 */
#ifndef ICELCD_CONTENT_H
#define ICELCD_CONTENT_H

#include "host/lib/drawing/drawing.h"
#include "host/lib/link/block.h"

struct content {
    uint8_t *bytes; /* from malloc(); NULL if that failed */
    size_t count;
};

struct text_content {
    enum icelcd_align align;
    uint8_t named_slots; /* the circled digits that stood for glyphs when it was drawn */
    const char *text;
};

/* What the grey encoder is tuned to; zeros for a plain clip. */
struct grey_timing {
    uint32_t frame_us;
    uint32_t scan_us;
    uint32_t write_us;
};

/* A picture is shown for `steps` steps of hold_us each. */
struct picture_timing {
    uint32_t hold_us;
    uint32_t steps;
};

struct content content_copy(struct content content);

struct content content_of_text(const struct part *part, struct text_content text);

/* False if the bytes are not a text's content. */
bool content_read_text(struct content content, struct text_content *text);

/* The start of a content, with no pictures yet. */
struct content content_of_pictures(const struct part *part, struct grey_timing timing);

/* Append what is drawn in the part's box. False, with nothing changed, if there is no memory. */
bool content_add_picture(struct content *content, const struct part *part,
                         struct picture_timing timing, const struct drawing *drawing);

/* 0 if the bytes are not whole pictures. */
size_t content_picture_count(struct content content, const struct part *part);

struct grey_timing content_grey_timing(struct content content);
struct picture_timing content_picture_timing(struct content content, const struct part *part,
                                             size_t nth);
void content_draw_picture(struct content content, const struct part *part, size_t nth,
                          struct drawing *drawing);

enum { CELL_BYTES = 2 + DOTS_BYTES };

/* Write or read one, as pass_number() does. */
struct cell pass_cell(struct cursor *cursor, struct cell cell);
struct cell_box pass_box(struct cursor *cursor, struct cell_box box);

#endif
