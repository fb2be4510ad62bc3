/* What lies behind the public handle. */
#ifndef ICELCD_HANDLE_H
#define ICELCD_HANDLE_H

#include "host/lib/drawing/drawing.h"
#include "host/lib/failure.h"
#include "host/lib/link/waiting_line.h"
#include "host/lib/settings/sources.h"

struct icelcd {
    struct failure failure;
    struct settings settings;
    struct wait_rule wait_rule;
    struct drawing drawing;
    struct frame sent;             /* the last frame that the board accepted */
    struct connection *connection; /* NULL while closed */
    struct grey *grey;             /* NULL until icelcd_grey_start() */
    struct loop *loop;             /* being built; NULL until a frame is added */
    struct scrolling *scrolling;   /* NULL until a field scrolls */
    size_t cut_count;              /* of the last text call, as is the next */
    size_t legacy_byte_count;
    char setting_text[SETTING_TEXT_BYTES];
    char place_text[SOURCE_PLACE_BYTES];
};

/* Start again from a blank frame of the size and ROM in the settings. */
void handle_reset_drawing(struct icelcd *lcd);

/* The same, but only if the settings no longer have the frame's size or ROM. */
void handle_follow_settings(struct icelcd *lcd);

/* Fail unless the handle exists and the box of cells lies on the screen. */
enum icelcd_status handle_check_box(struct icelcd *lcd, int row, int column, int height_cells,
                                    int width_cells);

/* Fail unless the handle and the argument called `name` exist. */
enum icelcd_status handle_check_pointer(struct icelcd *lcd, const void *pointer, const char *name);

#endif
