#include "host/cli/input/box.h"

#include "host/cli/input/screen.h"
#include "host/cli/input/warnings.h"

#include <limits.h>
#include <string.h>

bool box_read(const struct cli *cli, struct box *box)
{
    const char *width = cli_option(cli, "width");
    long width_cells = 0;

    *box = (struct box){.has_width = width, .keeps_screen = cli_option(cli, "at")};
    if (width && strcmp(width, "rest") != 0 &&
        !cli_parse_integer(width, 1, INT_MAX, &width_cells)) {
        cli_say("--width takes a number of cells, or rest, not '%s'", width);
        return false;
    }
    box->width_cells = (int)width_cells;
    return cli_position_option(cli, "at", &box->row, &box->column);
}

bool box_read_height(const struct cli *cli, struct box *box)
{
    long height_cells = 0;
    const bool is_good = cli_integer_option(cli, "height", 1, ICELCD_MAX_ROWS, &height_cells);

    box->height_cells = (int)height_cells;
    box->has_height = height_cells > 0;
    return is_good;
}

bool box_read_align(const struct cli *cli, enum icelcd_align *align)
{
    const char *name = cli_option(cli, "align");

    if (!name || strcmp(name, "left") == 0) {
        *align = ICELCD_LEFT;
    } else if (strcmp(name, "centre") == 0 || strcmp(name, "center") == 0) {
        *align = ICELCD_CENTRE;
    } else if (strcmp(name, "right") == 0) {
        *align = ICELCD_RIGHT;
    } else {
        cli_say("--align takes left, centre or right, not '%s'", name);
        return false;
    }
    return true;
}

enum icelcd_status box_fit(struct icelcd *lcd, struct box *box)
{
    /* Printing nothing checks the position, so that the sums below cannot overflow. */
    const enum icelcd_status status = icelcd_print(lcd, box->row, box->column, "");

    if (!status && !box->width_cells)
        box->width_cells = icelcd_columns(lcd) - box->column;
    if (!status && !box->height_cells)
        box->height_cells = icelcd_rows(lcd) - box->row;
    return status;
}

enum icelcd_status box_open(const struct cli *cli, struct box *box)
{
    enum icelcd_status status = cli_open(cli->lcd);

    if (!status)
        status = box_fit(cli->lcd, box);
    if (!status && !box->keeps_screen)
        blank_cells(cli->lcd);
    return status;
}

int box_show(const struct cli *cli, const struct box *box, const char *text)
{
    static const char *const names[ICELCD_GLYPH_SLOTS] = {"⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦"};

    for (int slot = ICELCD_GLYPH_SLOTS - 1; slot >= 0 && !box->keeps_screen; slot--)
        if (icelcd_approximated_count(cli->lcd) && !strstr(text, names[slot]))
            icelcd_release_glyph(cli->lcd, slot);
    warn_of_fallbacks(icelcd_approximated_count(cli->lcd));
    return cli_show(cli);
}
