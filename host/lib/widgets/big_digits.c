/* Digits three cells wide, built from so few pieces that text keeps some of the glyph slots. */
#include "host/lib/handle.h"
#include "host/lib/widgets/fullest.h"

#include <string.h>

enum { DIGIT_CELLS = 3, STRIDE_CELLS = DIGIT_CELLS + 1, MAX_HEIGHT_CELLS = 4 };

static const char symbols[] = "0123456789- :.";

/* clang-format off */
static const char *const two_high[] = {
    "#^# ^#  ==# ==# #_# #== #== ^^# #=# #=# ___     o    ",
    "#_# _#_ #__ __#   # __# #_#   # #_# __#         o   .",
};

static const char *const four_high[] = {
    "#^# ^#  ^^# ^^# # # #^^ #^^ ^^# #^# #^#              ",
    "# #  #  __# __# #_# #__ #__   # #_# #_# ___     o    ",
    "# #  #  #     #   #   # # #   # # #   #         o    ",
    "#_# _#_ #__ __#   # __# #_#   # #_# __#             .",
};
/* clang-format on */

static struct cell piece(enum rom rom, char name)
{
    const cell_dots top = UINT64_C(0x1F1F1F);
    const cell_dots bottom = top << 40;

    switch (name) {
    case '#':
        return (struct cell){.kind = CELL_SHAPE, .dots = DOTS_FULL, .code = fullest_code(rom)};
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
    default:
        return (struct cell){.kind = CELL_CODE, .code = ' '};
    }
}

static bool is_narrow(char symbol)
{
    return symbol == ':' || symbol == '.';
}

/* A colon or point sits in the gap that otherwise parts two digits. */
static int width_cells_of(const char *symbol)
{
    if (is_narrow(*symbol))
        return 1;
    return symbol[1] && !is_narrow(symbol[1]) ? STRIDE_CELLS : DIGIT_CELLS;
}

static enum icelcd_status check(struct icelcd *lcd, int row, int column, int height_cells,
                                const char *digits)
{
    const enum icelcd_status status = handle_check_pointer(lcd, digits, "text");
    int width_cells = 0;

    if (status)
        return status;
    if (height_cells != 2 && height_cells != MAX_HEIGHT_CELLS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "big digits cannot be %d rows high; use 2 or 4", height_cells);
    for (const char *symbol = digits; *symbol && width_cells <= DDRAM_CELLS; symbol++) {
        if (!strchr(symbols, *symbol))
            return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                          "'%.40s' cannot be shown in big digits; use 0 to 9, ':', '.', '-' and "
                          "space",
                          digits);
        width_cells += width_cells_of(symbol);
    }
    return handle_check_box(lcd, row, column, height_cells, width_cells);
}

enum icelcd_status icelcd_big_digits(struct icelcd *lcd, int row, int column, int height_cells,
                                     const char *digits)
{
    const enum icelcd_status status = check(lcd, row, column, height_cells, digits);
    const char *const *art = height_cells == 2 ? two_high : four_high;

    for (const char *symbol = digits; !status && *symbol; column += width_cells_of(symbol++)) {
        const ptrdiff_t left = (strchr(symbols, *symbol) - symbols) * STRIDE_CELLS;

        for (int y = 0; y < height_cells; y++)
            for (int x = 0; x < width_cells_of(symbol); x++)
                *drawing_cell(&lcd->drawing, row + y, column + x) =
                    piece(lcd->drawing.rom, art[y][left + x]);
    }
    return status;
}
