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

/* Leaves blanks in place of the cells that are on the glass. */
static void copy_hidden_cells(const struct icelcd_model *model, int half,
                              uint8_t hidden[LCD_DDRAM_ADDRESSES])
{
    const struct lcd_controller *controller = &model->halves[half].controller;
    const struct lcd_size *size = model->glass.size;

    memcpy(hidden, controller->ddram, LCD_DDRAM_ADDRESSES);
    for (int cell = 0; cell < size->rows / size->halves * size->columns; cell++) {
        const int address = lcd_glass_address(
            controller, lcd_size_place(size, cell / size->columns, cell % size->columns));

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
    const bool is_lit =
        model->spec.wiring != SIM_WIRING_BACKPACK || lcd_backpack_is_lit(&model->backpack);
    struct glass_picture picture = {.backlight = is_lit ? UINT8_MAX : 0};
    struct lcd_dots dots;
    FILE *file = fopen(path, "wbe");

    lcd_glass_dots(model->glass, model->halves, model->now_ps, &dots);
    picture_set_dots(&picture, model->glass.size, &dots);

    const bool is_written = file && snapshot_write(file, model->glass.size, &picture);

    if (file && fclose(file) == 0 && is_written)
        return true;
    snprintf(model->message, sizeof model->message, "cannot write %s: %s", path, strerror(errno));
    return false;
}
