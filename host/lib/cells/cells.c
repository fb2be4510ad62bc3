/* The public calls for raw codes, glyphs and modes. */
#include "host/lib/handle.h"

#include <limits.h>

enum icelcd_status icelcd_clear(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    drawing_clear(&lcd->drawing);
    return ICELCD_OK;
}

enum icelcd_status icelcd_put_codes(struct icelcd *lcd, int row, int column, const uint8_t *codes,
                                    size_t count)
{
    const int width_cells = count > INT_MAX ? INT_MAX : (int)count;
    enum icelcd_status status = handle_check_pointer(lcd, codes, "list of codes");

    if (!status)
        status = handle_check_box(lcd, row, column, 1, width_cells);
    for (int at = 0; !status && at < width_cells; at++)
        *drawing_cell(&lcd->drawing, row, column + at) = (struct cell){.code = codes[at]};
    return status;
}

enum icelcd_status icelcd_put_ddram(struct icelcd *lcd, int address, const uint8_t *codes,
                                    size_t count)
{
    const enum icelcd_status status = handle_check_pointer(lcd, codes, "list of codes");
    size_t first = 0;

    if (status)
        return status;
    if (!geometry_index_of_address(&lcd->drawing.geometry, address, &first) ||
        count > DDRAM_CELLS - first % DDRAM_CELLS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "%zu codes from address 0x%02X do not fit DDRAM, which is %s%s", count,
                      (unsigned)address,
                      lcd->drawing.geometry.two_line ? "00 to 27 and 40 to 67" : "00 to 4F",
                      lcd->drawing.geometry.halves > 1 ? ", with 80 added in the lower half" : "");
    for (size_t at = 0; at < count; at++)
        *drawing_cell_at(&lcd->drawing, first + at) = (struct cell){.code = codes[at]};
    return ICELCD_OK;
}

/* Whether the next frame ends a loop now depends on what has changed, as for any later program. */
static struct modes *modes_to_set(struct icelcd *lcd)
{
    lcd->next_send_ends_loop = false;
    return &lcd->drawing.modes;
}

static enum icelcd_status check_slot(struct icelcd *lcd, int slot)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (slot < 0 || slot >= ICELCD_GLYPH_SLOTS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT, "there is no glyph slot %d; use 0 to %d",
                      slot, ICELCD_GLYPH_SLOTS - 1);
    return ICELCD_OK;
}

enum icelcd_status icelcd_define_glyph(struct icelcd *lcd, int slot,
                                       const uint8_t rows[ICELCD_CELL_HEIGHT_DOTS])
{
    enum icelcd_status status = handle_check_pointer(lcd, rows, "glyph");

    if (!status)
        status = check_slot(lcd, slot);
    if (status)
        return status;
    lcd->drawing.defined_glyphs[slot] = dots_from_rows(rows);
    modes_to_set(lcd)->defined_slots |= (uint8_t)(1U << slot);
    return ICELCD_OK;
}

enum icelcd_status icelcd_release_glyph(struct icelcd *lcd, int slot)
{
    const enum icelcd_status status = check_slot(lcd, slot);

    if (!status)
        modes_to_set(lcd)->defined_slots &= (uint8_t) ~(1U << slot);
    return status;
}

enum icelcd_status icelcd_put_shape(struct icelcd *lcd, int row, int column,
                                    const uint8_t rows[ICELCD_CELL_HEIGHT_DOTS],
                                    uint8_t fallback_code)
{
    enum icelcd_status status = handle_check_pointer(lcd, rows, "shape");

    if (!status)
        status = handle_check_box(lcd, row, column, 1, 1);
    if (!status)
        *drawing_cell(&lcd->drawing, row, column) =
            (struct cell){.kind = CELL_SHAPE, .dots = dots_from_rows(rows), .code = fallback_code};
    return status;
}

enum icelcd_status icelcd_move_cursor(struct icelcd *lcd, int row, int column)
{
    const enum icelcd_status status = handle_check_box(lcd, row, column, 1, 1);

    if (!status)
        modes_to_set(lcd)->cursor_index =
            (uint8_t)geometry_index(&lcd->drawing.geometry, row, column);
    return status;
}

enum icelcd_status icelcd_show_cursor(struct icelcd *lcd, bool underline, bool blink)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    modes_to_set(lcd)->underline = underline;
    modes_to_set(lcd)->blink = blink;
    return ICELCD_OK;
}

enum icelcd_status icelcd_show_display(struct icelcd *lcd, bool on)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    modes_to_set(lcd)->display_on = on;
    return ICELCD_OK;
}

enum icelcd_status icelcd_set_shift(struct icelcd *lcd, int left_cells)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;

    const int line_cells = geometry_line_cells(&lcd->drawing.geometry);

    modes_to_set(lcd)->shift_left_cells =
        (uint8_t)((left_cells % line_cells + line_cells) % line_cells);
    return ICELCD_OK;
}

enum icelcd_status icelcd_set_backlight(struct icelcd *lcd, int percent)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (percent < 0 || percent > 100)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "a backlight of %d%% is impossible; use 0 to 100", percent);
    modes_to_set(lcd)->backlight_level = backlight_level_of(percent);
    return ICELCD_OK;
}
