/* Digits three cells wide, built from so few pieces that text keeps some of the glyph slots. */
#include "host/lib/text/bidi.h"
#include "host/lib/text/typeset.h"
#include "host/lib/widgets/fullest.h"
#include "host/shared/rom/twins.h"

#include <string.h>

enum { DIGIT_CELLS = 3, STRIDE_CELLS = DIGIT_CELLS + 1, MAX_HEIGHT_CELLS = 4 };
enum { MAX_CHARACTERS = 2 * GEOMETRY_MAX_COLUMNS };

static const char symbols[] = "0123456789-+ :.,";

/* After the symbols comes the 1 for when there are no gaps, which has no room for serifs. */
/* clang-format off */
static const char *const two_high[] = {
    "#^# ^#  ==# ==# #_# #== #== ^^# #=# #=# ___ _#_     o            | ",
    "#_# _#_ #__ __#   # __# #_#   # #_# __#      ^      o   .   ,    | ",
};

static const char *const four_high[] = {
    "#^# ^#  ^^# ^^# # # #^^ #^^ ^^# #^# #^#                          | ",
    "# #  #  __# __# #_# #__ #__   # #_# #_# ___ _#_     o            | ",
    "# #  #  #     #   #   # # #   # # #   #      ^      o            | ",
    "#_# _#_ #__ __#   # __# #_#   # #_# __#                 .   ,    | ",
};
/* clang-format on */

#define LEFT_COLUMNS UINT64_C(0x1C1C1C1C1C1C1C1C)

/* A text taken apart: first the big symbols, and then the unit. */
struct figure {
    char symbols[MAX_CHARACTERS + 1];
    struct character unit[MAX_CHARACTERS];
    int unit_cells;
    bool has_gaps;
};

static struct cell piece(enum rom rom, char name)
{
    const cell_dots top = UINT64_C(0x1F1F1F);
    const cell_dots bottom = top << 40;

    switch (name) {
    case '#':
        return (struct cell){.kind = CELL_SHAPE, .dots = DOTS_FULL, .code = fullest_code(rom)};
    case '|':
        return (struct cell){.kind = CELL_SHAPE, .dots = LEFT_COLUMNS, .code = fullest_code(rom)};
    case '^':
        return (struct cell){.kind = CELL_SHAPE, .dots = top, .code = '-'};
    case '_':
        return (struct cell){.kind = CELL_SHAPE, .dots = bottom, .code = '_'};
    case '=':
        return (struct cell){.kind = CELL_SHAPE, .dots = top | bottom, .code = '='};
    case 'o':
        return (struct cell){.kind = CELL_SHAPE, .dots = UINT64_C(0x0E0E0E) << 24, .code = '.'};
    case '.':
        return (struct cell){.kind = CELL_SHAPE, .dots = UINT64_C(0x0E0E0E) << 40, .code = '.'};
    case ',':
        return (struct cell){.kind = CELL_SHAPE, .dots = UINT64_C(0x0C060E0E) << 32, .code = ','};
    default:
        return (struct cell){.kind = CELL_CODE, .code = ' '};
    }
}

/* With no gaps, the upright strokes are thinner and stand inward, so that digits do not join. */
static cell_dots narrowed(cell_dots dots, int x)
{
    if (x == 0 && dots == DOTS_FULL)
        return LEFT_COLUMNS >> 2;
    return x == DIGIT_CELLS - 1 ? dots & LEFT_COLUMNS : dots;
}

static bool is_narrow(char symbol)
{
    return symbol == ':' || symbol == '.' || symbol == ',';
}

/* A colon, point or comma sits in the gap that otherwise parts two digits. */
static int symbol_cells(const struct figure *figure, const char *symbol)
{
    if (is_narrow(*symbol))
        return 1;
    return DIGIT_CELLS + (figure->has_gaps && symbol[1] && !is_narrow(symbol[1]));
}

static int figure_cells(const struct figure *figure)
{
    int cells = figure->unit_cells;

    for (const char *symbol = figure->symbols; *symbol; symbol++)
        cells += symbol_cells(figure, symbol);
    return cells;
}

static bool drop_last_blank(struct figure *figure)
{
    const size_t count = strlen(figure->symbols);

    if (!count || figure->symbols[count - 1] != ' ')
        return false;
    figure->symbols[count - 1] = '\0';
    return true;
}

/* False unless it is one line that fits the figure, and any unit has a symbol before it. */
static bool take_apart(struct reader *reader, struct figure *figure)
{
    struct character character = {0};
    size_t symbol_count = 0;

    *figure = (struct figure){.has_gaps = true};
    for (int count = 0; reader_next(reader, &character); count++) {
        const uint32_t usual = usual_form(character.codepoint);

        if (count == MAX_CHARACTERS || character.codepoint == '\n')
            return false;
        if (!figure->unit_cells && usual <= '~' && strchr(symbols, (int)usual))
            figure->symbols[symbol_count++] = (char)usual;
        else
            figure->unit[figure->unit_cells++] = character;
    }
    if (!figure->unit_cells)
        return true;
    while (drop_last_blank(figure))
        continue;
    while (usual_form(figure->unit[figure->unit_cells - 1].codepoint) == ' ')
        figure->unit_cells--;
    bidi_reorder(figure->unit, (size_t)figure->unit_cells, false);
    return *figure->symbols != '\0';
}

/* As far as it must, give up the blanks at the end, then the gaps, then the blanks at the start. */
static void tighten(struct figure *figure, int room_cells)
{
    while (figure_cells(figure) > room_cells && drop_last_blank(figure))
        continue;
    figure->has_gaps = figure_cells(figure) <= room_cells;
    while (figure_cells(figure) > room_cells && *figure->symbols == ' ')
        memmove(figure->symbols, figure->symbols + 1, strlen(figure->symbols));
}

/* Fills figure_cells() cells of one of the figure's rows. */
static void set_row(const struct drawing *drawing, const struct figure *figure, int height_cells,
                    int y, struct cell *cells)
{
    const char *art = (height_cells == 2 ? two_high : four_high)[y];

    for (const char *symbol = figure->symbols; *symbol; symbol++) {
        const bool is_slim = *symbol == '1' && !figure->has_gaps;
        const ptrdiff_t left = (strchr(symbols, is_slim ? '\0' : *symbol) - symbols) * STRIDE_CELLS;

        for (int x = 0; x < symbol_cells(figure, symbol); x++, cells++) {
            *cells = piece(drawing->rom, art[left + x]);
            if (!figure->has_gaps)
                cells->dots = narrowed(cells->dots, x);
        }
    }
    for (int x = 0; x < figure->unit_cells; x++)
        cells[x] =
            y == height_cells - 1 ? typeset(drawing, figure->unit[x]) : piece(drawing->rom, ' ');
}

static enum icelcd_status read_figure(struct icelcd *lcd, int height_cells, int room_cells,
                                      const char *digits, struct figure *figure)
{
    struct reader reader;
    const enum icelcd_status status = reader_open_string(&reader, lcd, digits);

    if (status)
        return status;
    if (height_cells != 2 && height_cells != MAX_HEIGHT_CELLS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "big digits cannot be %d rows high; use 2 or 4", height_cells);
    if (!take_apart(&reader, figure))
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "'%.40s' cannot be shown in big digits; give one short line that starts with "
                      "a number or a time, such as -3.5 kW or 12:34",
                      digits);
    tighten(figure, room_cells);
    if (figure_cells(figure) > room_cells)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "the big digits of '%.40s' do not fit; they take %d cells, and there is room "
                      "for %d",
                      digits, figure_cells(figure), room_cells);
    return ICELCD_OK;
}

static void draw(struct icelcd *lcd, int row, int column, int height_cells, int width_cells,
                 int indent_cells, const struct figure *figure)
{
    for (int y = 0; y < height_cells; y++) {
        struct cell cells[GEOMETRY_MAX_COLUMNS];

        for (int x = 0; x < GEOMETRY_MAX_COLUMNS; x++)
            cells[x] = piece(lcd->drawing.rom, ' ');
        set_row(&lcd->drawing, figure, height_cells, y, cells + indent_cells);
        for (int x = 0; x < width_cells; x++)
            *drawing_cell(&lcd->drawing, row + y, column + x) = cells[x];
    }
}

enum icelcd_status icelcd_big_digits(struct icelcd *lcd, int row, int column, int height_cells,
                                     const char *digits)
{
    struct figure figure = {0};
    enum icelcd_status status = handle_check_box(lcd, row, column, height_cells, 1);

    if (!status)
        status = read_figure(lcd, height_cells, icelcd_columns(lcd) - column, digits, &figure);
    if (!status)
        draw(lcd, row, column, height_cells, figure_cells(&figure), 0, &figure);
    return status;
}

enum icelcd_status icelcd_big_field(struct icelcd *lcd, int row, int column, int height_cells,
                                    int width_cells, enum icelcd_align align, const char *digits)
{
    struct figure figure = {0};
    enum icelcd_status status = handle_check_box(lcd, row, column, height_cells, width_cells);

    if (!status)
        status = read_figure(lcd, height_cells, width_cells, digits, &figure);
    if (!status)
        status = handle_check_align(lcd, align);
    if (status)
        return status;

    const int spare_cells = align == ICELCD_LEFT ? 0 : width_cells - figure_cells(&figure);

    draw(lcd, row, column, height_cells, width_cells,
         spare_cells / (align == ICELCD_CENTRE ? 2 : 1), &figure);
    return ICELCD_OK;
}
