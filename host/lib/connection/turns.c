/* Sharing a board: letting go of it, and taking up what others have drawn in the meantime. */
#include "host/lib/connection/connection.h"
#include "host/lib/connection/scroll.h"

#include <stdlib.h>

enum icelcd_status icelcd_end_turn(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (lcd->connection) {
        session_close(&lcd->connection->session);
        lcd->connection->is_between_turns = true;
        lcd->connection->last_hold_us = 0;
    }
    return ICELCD_OK;
}

static bool is_unchanged(const struct frame *before, const struct frame *now, size_t index)
{
    const unsigned slot = now->codes[index] % ICELCD_GLYPH_SLOTS;

    return before->codes[index] == now->codes[index] &&
           (now->codes[index] >= ROM_FIRST_CODE ||
            (frame_glyphs_for(before, index)[slot] == frame_glyphs_for(now, index)[slot] &&
             !((before->modes.defined_slots ^ now->modes.defined_slots) >> slot & 1)));
}

/* The board knows only codes and dots, so a cell that nobody has touched stays as it was drawn. */
static enum icelcd_status merge_picture(struct icelcd *lcd)
{
    const struct drawing drawn = lcd->drawing;
    const struct frame sent = lcd->sent;
    const bool had_picture = lcd->connection->has_picture;
    struct scrolling *scrolling = lcd->scrolling;

    lcd->scrolling = NULL;

    const enum icelcd_status status = connection_adopt_picture(lcd);

    if (status || !lcd->connection->has_picture) {
        scroll_forget(lcd);
        lcd->scrolling = scrolling;
        lcd->drawing = drawn;
        lcd->sent = sent;
        lcd->connection->has_picture = had_picture;
        return status ? status : connection_restore_picture(lcd);
    }
    free(scrolling);
    for (size_t index = 0; index < geometry_cells(&drawn.geometry); index++)
        if (!lcd->drawing.cells[index].moves && !drawn.cells[index].moves &&
            is_unchanged(&sent, &lcd->sent, index))
            lcd->drawing.cells[index] = drawn.cells[index];
    return ICELCD_OK;
}

enum icelcd_status icelcd_begin_turn(struct icelcd *lcd)
{
    if (!lcd || !lcd->connection)
        return icelcd_open(lcd);
    if (!lcd->connection->is_between_turns)
        return ICELCD_OK;

    enum icelcd_status status = connection_reopen(lcd, merge_picture, 0);

    if (status && status != ICELCD_ERR_IN_USE && lcd->settings.values[SETTING_RECONNECT_MS]) {
        status = connection_reopen(lcd, merge_picture, lcd->settings.values[SETTING_RECONNECT_MS]);
        lcd->connection->reconnections += !status;
    }
    if (status)
        icelcd_end_turn(lcd);
    return status;
}
