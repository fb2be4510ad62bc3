/* The installed header's functions that read the screen. */
#include "sim/model/model.h"
#include "sim/model/snapshot.h"

#include <errno.h>
#include <string.h>
#include <utf8proc.h>

const char *icelcd_model_screen(struct icelcd_model *model)
{
    return model_text(model, model->text);
}

const char *icelcd_model_row(struct icelcd_model *model, uint32_t row)
{
    char *start = model->text;

    if (row >= (uint32_t)model->spec.size.rows)
        return "";
    for (model_text(model, model->text); row > 0; row--)
        start = strchr(start, '\n') + 1;

    size_t length = strcspn(start, "\n");

    while (length > 0 && start[length - 1] == ' ')
        length--;
    start[length] = '\0';
    return start;
}

uint64_t icelcd_model_write_count(const struct icelcd_model *model)
{
    const struct lcd_counts *first = &model->halves[0].counts;
    const struct lcd_counts *second = &model->halves[1].counts;

    return first->instructions + first->data_writes + second->instructions + second->data_writes;
}

static bool is_lit(const struct icelcd_model *model)
{
    return model->halves[0].is_powered &&
           (model->spec.wiring != SIM_WIRING_BACKPACK || lcd_backpack_is_lit(&model->backpack));
}

/* The row or the column of the cell that AC points at, or -1 if none is on the glass. */
static int cursor_position(const struct icelcd_model *model, int half, bool wants_row)
{
    const struct lcd_controller *controller = &model->halves[half].controller;
    const struct lcd_size *size = model->glass.size;

    for (int index = 0; index < size->rows * size->columns && !controller->in_cgram; index++) {
        const struct lcd_cell cell =
            lcd_size_cell(size, index / size->columns, index % size->columns);

        if (cell.half == half && lcd_glass_address(controller, cell) == controller->address)
            return wants_row ? index / size->columns : index % size->columns;
    }
    return -1;
}

int icelcd_model_get(const struct icelcd_model *model, unsigned property)
{
    const int half = property & ICELCD_MODEL_ON_E2 ? 1 : 0;
    const struct lcd_controller *controller = &model->halves[half].controller;
    const int values[] = {
        [ICELCD_MODEL_CURSOR_ROW] = cursor_position(model, half, true),
        [ICELCD_MODEL_CURSOR_COLUMN] = cursor_position(model, half, false),
        [ICELCD_MODEL_ADDRESS] = controller->address,
        [ICELCD_MODEL_IN_CGRAM] = controller->in_cgram,
        [ICELCD_MODEL_SHIFT] = controller->shift,
        [ICELCD_MODEL_DATA_LINES] = controller->eight_bits ? 8 : 4,
        [ICELCD_MODEL_AWAITS_LOW_NIBBLE] = model->halves[half].awaits_low_nibble,
        [ICELCD_MODEL_TWO_LINES] = controller->two_lines,
        [ICELCD_MODEL_TALL_FONT] = controller->tall_font,
        [ICELCD_MODEL_INCREMENTS] = controller->increments,
        [ICELCD_MODEL_SHIFTS_ON_WRITE] = controller->shifts_on_write,
        [ICELCD_MODEL_DISPLAY_ON] = controller->display_on,
        [ICELCD_MODEL_CURSOR_ON] = controller->cursor_on,
        [ICELCD_MODEL_BLINK_ON] = controller->blink_on,
        [ICELCD_MODEL_BACKLIGHT_ON] = is_lit(model),
    };
    const size_t index = property & ~ICELCD_MODEL_ON_E2;

    return half < model->spec.size.halves && index < sizeof values / sizeof *values ? values[index]
                                                                                    : -1;
}

bool icelcd_model_glyph(struct icelcd_model *model, uint32_t slot, uint8_t rows[8])
{
    const uint32_t slots = (uint32_t)model->spec.size.halves * LCD_GLYPH_SLOTS;

    if (slot >= slots)
        return model_fail(model, "a %s has glyphs 0 to %u, not %u", model->spec.size.name,
                          slots - 1, slot);

    const struct lcd_controller *controller = &model->halves[slot / LCD_GLYPH_SLOTS].controller;
    const int first = lcd_glass_glyph_address(controller, (int)(slot % LCD_GLYPH_SLOTS));

    for (int row = 0; row < LCD_CELL_HEIGHT; row++)
        rows[row] = controller->cgram[first + row] % (1U << LCD_CELL_WIDTH);
    return lcd_controller_has_loaded(controller, first) ||
           model_fail(model, "glyph %u has rows that were never loaded", slot);
}

/* Leaves blanks in place of the cells that are on the glass. */
static void copy_hidden_cells(const struct icelcd_model *model, int half,
                              uint8_t hidden[LCD_DDRAM_ADDRESSES])
{
    const struct lcd_controller *controller = &model->halves[half].controller;
    const struct lcd_size *size = model->glass.size;

    memcpy(hidden, controller->ddram, LCD_DDRAM_ADDRESSES);
    for (int index = 0; index < size->rows / size->halves * size->columns; index++) {
        const int address = lcd_glass_address(
            controller, lcd_size_cell(size, index / size->columns, index % size->columns));

        if (address != LCD_NO_CODE)
            hidden[address] = ' ';
    }
}

static char *put_hidden_runs(const struct icelcd_model *model, int half, char *end)
{
    const enum rom rom = lcd_glass_rom(model->glass, &model->halves[half].controller);
    uint8_t hidden[LCD_DDRAM_ADDRESSES + 2] = {[LCD_DDRAM_ADDRESSES] = ' ', ' '};

    copy_hidden_cells(model, half, hidden);
    for (int at = 0; at < LCD_DDRAM_ADDRESSES; at++) {
        if (hidden[at] == ' ')
            continue;
        end += sprintf(end, "DDRAM %02X%s: ", (unsigned)at, half ? " on e2" : "");
        /* A single blank lies between words, and two end the run. */
        for (; hidden[at] != ' ' || hidden[at + 1] != ' '; at++)
            end +=
                utf8proc_encode_char((int32_t)lcd_glass_codepoint(rom, hidden[at]), (uint8_t *)end);
        *end++ = '\n';
    }
    return end;
}

const char *icelcd_model_off_screen(struct icelcd_model *model)
{
    char *end = model->text;

    for (int half = 0; half < model->spec.size.halves; half++)
        end = put_hidden_runs(model, half, end);
    *end = '\0';
    return model->text;
}

bool icelcd_model_write_png(struct icelcd_model *model, const char *path)
{
    struct glass_picture picture = {.backlight = is_lit(model) ? UINT8_MAX : 0};
    struct lcd_dots dots;
    FILE *file = fopen(path, "wbe");

    lcd_glass_dots(model->glass, model->halves, model->now_ps, &dots);
    picture_set_dots(&picture, model->glass.size, &dots);

    const bool is_written = file && snapshot_write(file, model->glass.size, &picture);

    if (file && fclose(file) == 0 && is_written)
        return true;
    return model_fail(model, "cannot write %s: %s", path, strerror(errno));
}
