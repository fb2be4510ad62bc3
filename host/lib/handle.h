/* What lies behind the public handle. */
#ifndef ICELCD_HANDLE_H
#define ICELCD_HANDLE_H

#include "host/lib/drawing/drawing.h"
#include "host/lib/link/waiting_line.h"
#include "host/lib/settings/sources.h"
#include "host/shared/failure.h"

struct icelcd {
    struct failure failure;
    struct settings settings;
    struct wait_rule wait_rule;
    struct drawing drawing;
    struct cell_box box;           /* for loops, grey and queued frames; no width for the screen */
    struct frame sent;             /* the last frame that the board accepted */
    struct scene *scene;           /* what that frame means */
    struct connection *connection; /* NULL while closed */
    struct grey *grey;             /* NULL until icelcd_grey_start() */
    struct recording *recording;   /* the loop being built; NULL until a frame is added */
    bool next_send_ends_loop;      /* as it does straight after icelcd_loop_start() */
    bool forgoes_reconnecting;
    size_t stilled_count; /* of the last export */
    size_t cut_count;     /* of the last text call, as is the next */
    size_t legacy_byte_count;
    char setting_text[SETTING_TEXT_BYTES];
    char origin_text[ORIGIN_TEXT_BYTES];
};

/* Start again from a blank frame of the size and ROM in the settings. */
void handle_reset_drawing(struct icelcd *lcd);

/* The same, but only if the settings no longer have the frame's size or ROM. True if so. */
bool handle_follow_settings(struct icelcd *lcd);

/* The box that icelcd_set_box() gave, or the whole screen. */
struct cell_box handle_box(const struct icelcd *lcd);
bool handle_has_box(const struct icelcd *lcd);

enum icelcd_status handle_out_of_memory(struct icelcd *lcd);

/* Fail unless the handle exists and the box of cells lies on the screen. */
enum icelcd_status handle_check_box(struct icelcd *lcd, int row, int column, int height_cells,
                                    int width_cells);

enum icelcd_status handle_check_align(struct icelcd *lcd, enum icelcd_align align);

/* Fail unless the handle and the argument called `name` exist. */
enum icelcd_status handle_check_pointer(struct icelcd *lcd, const void *pointer, const char *name);

#endif
