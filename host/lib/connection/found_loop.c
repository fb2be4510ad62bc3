#include "host/lib/connection/found_loop.h"

#include "host/lib/connection/loop.h"

#include <stdlib.h>
#include <string.h>

void found_loop_adopt(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;

    connection->has_found_loop = connection->has_picture && !lcd->scrolling &&
                                 reply_has(&connection->session.reply, FLAG_LOOPING_BIT);
    for (size_t index = 0; connection->has_found_loop && index < GEOMETRY_MAX_CELLS; index++)
        lcd->drawing.cells[index].moves = true;
}

bool found_loop_is_untouched(const struct icelcd *lcd)
{
    const struct drawing *drawing = &lcd->drawing;
    struct modes modes = drawing->modes;

    for (size_t index = 0; index < geometry_cells(&drawing->geometry); index++)
        if (!drawing->cells[index].moves)
            return false;
    modes.backlight_level = lcd->sent.modes.backlight_level;
    return lcd->connection->has_found_loop && memcmp(&modes, &lcd->sent.modes, sizeof modes) == 0 &&
           memcmp(drawing->defined_glyphs, lcd->sent.glyphs, sizeof drawing->defined_glyphs) == 0;
}

static enum icelcd_status read_relit(struct icelcd *lcd, struct loop *loop)
{
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored = {0};

    loop->still = lcd->sent;
    loop->still.modes = lcd->drawing.modes;
    for (loop->count = 0; loop->count < ICELCD_MAX_LOOP_FRAMES && !frame_format_ends_loop(&stored);
         loop->count++) {
        struct frame *frame = &loop->frames[loop->count];
        const enum icelcd_status status = loop_read_slot(lcd, loop->count, &stored);

        if (status)
            return status;
        if (!frame_format_load(&format, &stored, frame))
            *frame = loop->still;
        frame->modes.backlight_level = lcd->drawing.modes.backlight_level;
        loop->holds_us[loop->count] = get_number(stored.halves[0] + FRAME_HOLD_US, 4);
    }
    return ICELCD_OK;
}

enum icelcd_status found_loop_relight(struct icelcd *lcd)
{
    if (lcd->drawing.modes.backlight_level == lcd->sent.modes.backlight_level)
        return ICELCD_OK;

    struct loop *loop = malloc(sizeof *loop);
    enum icelcd_status status =
        loop ? read_relit(lcd, loop) : failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");

    if (!status)
        status = loop_replace(lcd, loop);
    lcd->connection->has_found_loop = !status;
    free(loop);
    return status;
}
