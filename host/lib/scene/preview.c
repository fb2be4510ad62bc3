/* The public calls that tell what the frame would be if it were sent now. */
#include "host/lib/compose/compose.h"
#include "host/lib/handle.h"
#include "host/lib/scene/render.h"

enum icelcd_status icelcd_get_cell(struct icelcd *lcd, int row, int column, uint8_t *code,
                                   uint8_t rows[ICELCD_CELL_HEIGHT_DOTS])
{
    const enum icelcd_status status = handle_check_box(lcd, row, column, 1, 1);
    struct frame frame;

    if (status)
        return status;
    compose(&lcd->drawing, &lcd->sent, &frame);
    render(lcd->scene, &lcd->drawing,
           lcd->scene->has_read_back ? &lcd->scene->read_back : &lcd->sent, &frame);

    const size_t index = geometry_index(&lcd->drawing.geometry, row, column);
    const uint8_t chosen = frame.codes[index];

    if (code)
        *code = chosen;
    if (rows)
        dots_to_rows(glyphs_or_rom_dots(frame_glyphs_for(&frame, index), lcd->drawing.rom, chosen),
                     rows);
    return ICELCD_OK;
}

size_t icelcd_approximated_count(const struct icelcd *lcd)
{
    struct frame frame;

    if (!lcd)
        return 0;

    size_t count = compose(&lcd->drawing, &lcd->sent, &frame);

    for (size_t at = 0; at < lcd->drawing.part_count; at++) {
        const struct part *part = &lcd->drawing.parts[at];
        const struct track *track = part_is_text(part) && !part->is_inherited
                                        ? render_track(lcd->scene, &lcd->drawing, part, &frame)
                                        : NULL;

        count += track ? track->fallbacks : 0;
    }
    return count;
}
