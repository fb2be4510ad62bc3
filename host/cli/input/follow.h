/*
 * Keeps the display up to date with a stream. A thread of its own reads the stream, so that neither
 * a slow display nor a lost board holds up the writer; the display gets the newest screen. The
 * board is held only for each update, so that other programs can draw in between.
 */
#ifndef ICELCD_FOLLOW_H
#define ICELCD_FOLLOW_H

#include "host/cli/cli.h"

#define FOLLOW_ROWS_OPTION                                                                         \
    {                                                                                              \
        "rows", "A-B", "keep to these rows, and leave the rest to others"                          \
    }

struct rows {
    int top;
    int count;
};

/* No two of the callbacks run at once. */
struct stream {
    const char *name;
    int fd;
    struct rows rows; /* at the start */
    void *context;
    void (*feed)(void *context, const uint8_t *bytes, size_t count);
    /* The writer has gone. Return true to wait for another. */
    bool (*hang_up)(void *context);
    /* `was_lost` says that the display may lack what was drawn before. */
    void (*draw)(void *context, struct icelcd *lcd, int top_row, bool was_lost);
    /* The settings have given the screen another size. */
    void (*resize)(void *context, int rows, int columns);
    /* May be NULL. Whether to end although the stream is still open. */
    bool (*is_over)(void *context);
    /* Unless this is NULL, it gets each press of the board's keys. */
    void (*take_key)(void *context, enum icelcd_key key);
};

/* Open the board, which settles its size, let go of it, and read --rows. Gives the exit status. */
int follow_prepare(const struct cli *cli, struct rows *rows);

/* Runs until the stream ends or a stop signal comes. Returns the exit status. */
int follow(const struct cli *cli, const struct stream *stream);

#endif
