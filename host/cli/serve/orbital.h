/* A Matrix Orbital character display, as its serial port sees it. */
#ifndef ICELCD_ORBITAL_H
#define ICELCD_ORBITAL_H

#include "host/cli/serve/grid.h"

enum {
    ORBITAL_COMMAND = 0xFE,
    ORBITAL_MAX_ARGUMENTS = ICELCD_MAX_CELLS, /* a start-up screen */
    ORBITAL_MAX_REPLY_BYTES = 2,
    ORBITAL_BACKLIGHT_UNSET = -1,
};

enum orbital_state { ORBITAL_IN_TEXT, ORBITAL_WANTS_CODE, ORBITAL_WANTS_ARGUMENT };

struct orbital {
    struct grid grid; /* each cell holds the one byte that was sent for it */
    uint8_t glyphs[ICELCD_GLYPH_SLOTS][ICELCD_CELL_HEIGHT_DOTS];
    bool wraps;
    bool scrolls;
    bool underline;
    bool blink;
    bool has_new_cursor_style;
    int backlight_percent; /* this and the style are drawn once, so that others may change them */
    int lit_percent;       /* what "backlight on" returns to */

    uint8_t last_text_byte; /* 0 from a new client */
    bool has_sent_utf8;
    bool has_told_type; /* to this client */

    enum orbital_state state;
    uint8_t code;
    uint8_t arguments[ORBITAL_MAX_ARGUMENTS];
    size_t argument_count;
};

struct orbital_reply {
    uint8_t bytes[ORBITAL_MAX_REPLY_BYTES];
    size_t count;
};

void orbital_init(struct orbital *orbital, int rows, int columns);
void orbital_resize(struct orbital *orbital, int rows, int columns);
struct orbital_reply orbital_take(struct orbital *orbital, uint8_t byte);

/* The client has gone: forget a command that it began and did not finish. */
void orbital_drop_command(struct orbital *orbital);

#endif
