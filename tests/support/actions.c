#include "tests/support/actions.h"

#include "host/lib/handle.h"
#include "tests/support/testing.h"

#include <string.h>

enum { TEXT_BYTES = 1024, PAGES = 3, MOST_DOTS = GEOMETRY_MAX_CELLS * CELL_DOTS };

static const char *const plain[] = {"a", "b", "X", "7", "-", " ", "e", "?"};
static const char *const rich[] = {"é", "ł", "Ж", "б", "д", "я", "€", "ą", "ñ", "ש", "ל",
                                   "①", "③", "♥", "ю", "ф", "e", "T", " ", "o", "▌"};

/* Few letters as often as many, since the slots are shared differently once they run out. */
static char *add_text(char *end, uint64_t *seed, bool is_rich, size_t cells)
{
    const uint32_t choices = random_below(seed, 2) ? COUNT_OF(rich) : 2;
    const uint32_t first = random_below(seed, COUNT_OF(rich));

    for (*end = '\0'; cells > 0; cells--)
        end = stpcpy(end, is_rich ? rich[(first + random_below(seed, choices)) % COUNT_OF(rich)]
                                  : plain[random_below(seed, COUNT_OF(plain))]);
    return end;
}

#define TEXT_OF(seed, is_rich, cells) text_into((char[TEXT_BYTES]){0}, seed, is_rich, cells)

static const char *text_into(char *text, uint64_t *seed, bool is_rich, size_t cells)
{
    add_text(text, seed, is_rich, cells);
    return text;
}

static void random_rows(uint64_t *seed, uint8_t rows[ICELCD_CELL_HEIGHT_DOTS])
{
    for (size_t row = 0; row < ICELCD_CELL_HEIGHT_DOTS; row++)
        rows[row] = (uint8_t)random_below(seed, 32);
}

static enum icelcd_status sent(struct icelcd *lcd, enum icelcd_status status)
{
    return status ? status : icelcd_send(lcd);
}

static enum icelcd_status print_plain(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    return sent(lcd,
                icelcd_print(lcd, box.row, box.column, TEXT_OF(&seed, false, box.width_cells)));
}

static enum icelcd_status queue_text(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    icelcd_set_box(lcd, box.row, box.column, box.height_cells, box.width_cells);
    icelcd_print(lcd, box.row, box.column, TEXT_OF(&seed, true, box.width_cells));

    const enum icelcd_status status = icelcd_queue(lcd, 1000);

    icelcd_set_box(lcd, 0, 0, 0, 0);
    return status;
}

static enum icelcd_status field(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const char *text = TEXT_OF(&seed, true, random_below(&seed, box.width_cells + 2U));

    return sent(lcd, icelcd_field(lcd, box.row, box.column, box.width_cells,
                                  (enum icelcd_align)random_below(&seed, 3), text));
}

static enum icelcd_status marquee(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const char *text = TEXT_OF(&seed, true, 12);

    return sent(lcd, icelcd_marquee(lcd, box.row, box.column, box.width_cells, text,
                                    random_below(&seed, 20)));
}

static enum icelcd_status put_codes(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    uint8_t codes[GEOMETRY_MAX_COLUMNS];

    for (size_t at = 0; at < box.width_cells; at++)
        codes[at] = (uint8_t)(ROM_FIRST_CODE + random_below(&seed, ROM_CODES - ROM_FIRST_CODE));
    return sent(lcd, icelcd_put_codes(lcd, box.row, box.column, codes, box.width_cells));
}

static enum icelcd_status put_shape(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    uint8_t rows[ICELCD_CELL_HEIGHT_DOTS];

    random_rows(&seed, rows);
    return sent(lcd, icelcd_put_shape(lcd, box.row, box.column, rows, '#'));
}

static enum icelcd_status show_glyph(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const uint8_t slot = (uint8_t)random_below(&seed, 4);
    uint8_t rows[ICELCD_CELL_HEIGHT_DOTS];

    random_rows(&seed, rows);
    icelcd_define_glyph(lcd, slot, rows);
    return sent(lcd, icelcd_put_codes(lcd, box.row, box.column, &slot, 1));
}

static enum icelcd_status clear(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    (void)box;
    for (int slot = 0; seed % 2 && slot < ICELCD_GLYPH_SLOTS; slot++)
        icelcd_release_glyph(lcd, slot);
    return sent(lcd, icelcd_clear(lcd));
}

static enum icelcd_status hbar(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    return sent(lcd, icelcd_hbar(lcd, box.row, box.column, box.width_cells,
                                 (int)random_below(&seed, 5U * box.width_cells)));
}

static enum icelcd_status vbar(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    return sent(lcd, icelcd_vbar(lcd, box.row, box.column, box.height_cells,
                                 (int)random_below(&seed, 8U * box.height_cells)));
}

static enum icelcd_status digits(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    return sent(lcd, icelcd_big_field(lcd, box.row, box.column, 2, box.width_cells, ICELCD_LEFT,
                                      (char[]){(char)('0' + random_below(&seed, 10)), '\0'}));
}

static enum icelcd_status sparkline(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    double values[GEOMETRY_MAX_COLUMNS];

    for (size_t at = 0; at < box.width_cells; at++)
        values[at] = random_below(&seed, 9);
    return sent(lcd, icelcd_sparkline(lcd, box.row, box.column, box.width_cells, values,
                                      box.width_cells, 0, 8));
}

static enum icelcd_status figure(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const int x = 5 * box.column, y = 8 * box.row;
    const int width = 5 * box.width_cells, height = 8 * box.height_cells;
    const int radius = ((width < height ? width : height) - 1) / 2;

    icelcd_fill_rectangle(lcd, x, y, width, height, false);
    switch (random_below(&seed, 4)) {
    case 0:
        return sent(lcd, icelcd_circle(lcd, x + radius, y + radius, radius, true));
    case 1:
        return sent(lcd, icelcd_line(lcd, x, y, x + width - 1, y + height - 1, true));
    case 2:
        return sent(lcd, icelcd_rectangle(lcd, x, y, width, height, true));
    default:
        return sent(lcd, icelcd_draw_text(lcd, x, y, 5, "Ж"));
    }
}

/* Only the first few cells get dots, so that a picture of the whole screen is quick to send. */
static enum icelcd_status blit(struct icelcd *lcd, struct cell_box box, uint64_t *seed)
{
    const size_t width = (size_t)5 * box.width_cells;
    uint8_t darkness[MOST_DOTS] = {0};

    for (size_t dot = 0; dot < box_cells(box) * CELL_DOTS; dot++)
        if (dot % width < 10 && dot / width < 10)
            darkness[dot] = (uint8_t)random_below(seed, 256);
    return icelcd_grey_blit(lcd, 5 * box.column, 8 * box.row, (int)width, 8 * box.height_cells,
                            darkness, width);
}

static enum icelcd_status clip(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    enum icelcd_status status =
        icelcd_set_box(lcd, box.row, box.column, box.height_cells, box.width_cells);

    for (int frame = 0; !status && frame < 3; frame++) {
        blit(lcd, box, &seed);
        status = icelcd_loop_add(lcd, 70000 + 10000 * random_below(&seed, 4));
    }
    if (!status)
        status = icelcd_loop_start(lcd);
    /* A clip that is refused has still been drawn. */
    if (status == ICELCD_ERR_ARGUMENT)
        status = icelcd_send(lcd);
    icelcd_set_box(lcd, 0, 0, 0, 0);
    return status;
}

static enum icelcd_status grey(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    icelcd_set_box(lcd, box.row, box.column, box.height_cells, box.width_cells);
    blit(lcd, box, &seed);

    enum icelcd_status status = icelcd_grey_start(lcd, 84.4);

    if (!status)
        status = icelcd_grey_send(lcd);
    /* An OLED has no grey. */
    if (status == ICELCD_ERR_SETTING || status == ICELCD_ERR_ARGUMENT)
        status = icelcd_send(lcd);
    icelcd_set_box(lcd, 0, 0, 0, 0);
    return status;
}

static enum icelcd_status scroll(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const bool is_rich = random_below(&seed, 2);
    const size_t cells = box.width_cells + 1U + random_below(&seed, 8);
    const char *text = TEXT_OF(&seed, is_rich, cells);
    const uint32_t step_ms = 70 + 10 * random_below(&seed, 4);

    return sent(lcd, icelcd_scroll_timed(lcd, box.row, box.column, box.width_cells, step_ms,
                                         20 * random_below(&seed, 3), text));
}

static enum icelcd_status pages(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const bool is_rich = random_below(&seed, 2);
    char text[TEXT_BYTES], *end = text;

    for (int line = 0; line < PAGES * box.height_cells; line++)
        end = stpcpy(add_text(end, &seed, is_rich, 1 + random_below(&seed, box.width_cells)), "\n");
    return sent(lcd, icelcd_pages(lcd, box.row, box.column, box.height_cells, box.width_cells,
                                  ICELCD_LEFT, 90, text));
}

static enum icelcd_status modes(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    (void)box;
    switch (random_below(&seed, 4)) {
    case 0:
        icelcd_move_cursor(lcd, (int)random_below(&seed, 4), (int)random_below(&seed, 20));
        return sent(lcd, icelcd_show_cursor(lcd, random_below(&seed, 2), false));
    case 1:
        return sent(lcd, icelcd_show_display(lcd, random_below(&seed, 2)));
    default:
        return sent(lcd, icelcd_set_shift(lcd, (int)random_below(&seed, 5) - 2));
    }
}

static enum icelcd_status backlight(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    (void)box;
    return sent(lcd, icelcd_set_backlight(lcd, 50 * (int)random_below(&seed, 3)));
}

static enum icelcd_status idle(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    const char *text = random_below(&seed, 2) ? TEXT_OF(&seed, true, 5) : NULL;
    const uint32_t seconds = 100 * random_below(&seed, 4);
    const int percent = 20 * (int)random_below(&seed, 3) - 1;

    (void)box;
    return (random_below(&seed, 2) ? icelcd_set_idle : icelcd_set_idle_since_key)(lcd, seconds,
                                                                                  percent, text);
}

/* It would stop a loop of whole frames wherever that happens to be. */
static enum icelcd_status read_back(struct icelcd *lcd, struct cell_box box, uint64_t seed)
{
    (void)box, (void)seed;
    return drawing_has_loop(&lcd->drawing) ? ICELCD_OK : sent(lcd, icelcd_read_back(lcd));
}

enum { ANY = UINT8_MAX, ALL = UINT8_MAX - 1 };

static const struct kind {
    struct action action;
    uint8_t height_cells, width_cells;
    uint32_t weight;
} kinds[] = {
#define KIND(run, effect, height, width, weight)                                                   \
    {                                                                                              \
        {#run, run, effect, {0}, 0}, height, width, weight                                         \
    }
    KIND(print_plain, EFFECT_PLAIN, 1, ANY, 16), KIND(put_codes, EFFECT_PLAIN, 1, ANY, 4),
    KIND(field, EFFECT_GLYPHS, 1, ANY, 20),      KIND(marquee, EFFECT_GLYPHS, 1, ANY, 4),
    KIND(queue_text, EFFECT_GLYPHS, 1, ANY, 4),  KIND(put_shape, EFFECT_GLYPHS, 1, 1, 4),
    KIND(show_glyph, EFFECT_GLYPHS, 1, 1, 8),    KIND(clear, EFFECT_GLYPHS, ALL, ALL, 3),
    KIND(hbar, EFFECT_GLYPHS, 1, ANY, 6),        KIND(vbar, EFFECT_GLYPHS, ANY, 1, 4),
    KIND(digits, EFFECT_GLYPHS, 2, 4, 4),        KIND(sparkline, EFFECT_GLYPHS, 1, ANY, 4),
    KIND(figure, EFFECT_GLYPHS, ANY, ANY, 10),   KIND(scroll, EFFECT_GLYPHS, 1, ANY, 30),
    KIND(pages, EFFECT_GLYPHS, ANY, ANY, 12),    KIND(clip, EFFECT_GLYPHS, ANY, ANY, 10),
    KIND(clip, EFFECT_GLYPHS, ALL, ALL, 4),      KIND(grey, EFFECT_GLYPHS, 1, 1, 3),
    KIND(grey, EFFECT_GLYPHS, ALL, ALL, 1),      KIND(modes, EFFECT_MODES, 0, 0, 10),
    KIND(backlight, EFFECT_NONE, 0, 0, 8),       KIND(idle, EFFECT_NONE, 0, 0, 6),
    KIND(read_back, EFFECT_MODES, 0, 0, 4),
#undef KIND
};

static int random_length(uint64_t *seed, uint8_t wanted, int most_random, int all)
{
    if (wanted == ANY)
        return 1 + (int)random_below(seed, (uint32_t)most_random);
    return wanted == ALL ? all : wanted;
}

struct action action_random(const struct geometry *geometry, uint64_t *seed)
{
    const struct kind *kind = kinds;
    uint32_t total_weight = 0;

    for (size_t at = 0; at < COUNT_OF(kinds); at++)
        total_weight += kinds[at].weight;
    for (uint32_t left = random_below(seed, total_weight); left >= kind->weight; kind++)
        left -= kind->weight;

    const int height = random_length(seed, kind->height_cells, 3, geometry->rows);
    const int width = random_length(seed, kind->width_cells, 9, geometry->columns);
    const int row = (int)random_below(seed, (uint32_t)(geometry->rows - height + 1));
    const int column = (int)random_below(seed, (uint32_t)(geometry->columns - width + 1));
    struct action action = kind->action;

    action.box = width ? box_of(row, column, height, width) : (struct cell_box){0};
    action.seed = random_below(seed, UINT32_MAX);
    return action;
}

enum icelcd_status action_run(const struct action *action, struct icelcd *lcd)
{
    const enum icelcd_status status = action->run(lcd, action->box, action->seed);

    return status == ICELCD_ERR_ARGUMENT && lcd->drawing.part_count == ICELCD_MAX_PARTS ? ICELCD_OK
                                                                                        : status;
}
