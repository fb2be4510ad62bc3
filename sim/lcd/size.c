#include "sim/lcd/size.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

enum { LINE_CELLS = LCD_MOST_COLUMNS / 2, TOO_MANY = 1000 };

/* 0 if there is none. */
static int read_count(const char **text)
{
    int count = 0;

    for (; isdigit((unsigned char)**text); ++*text)
        count = count < TOO_MANY ? count * 10 + (**text - '0') : count;
    return count;
}

static const char *why_impossible(const struct lcd_size *size)
{
    if (size->is_split && (size->rows != 1 || size->columns % 2))
        return "a split display has one row, with an even number of columns up to 80";
    if (size->rows == 1)
        return size->columns > LCD_MOST_COLUMNS ? "a controller has 80 cells" : NULL;
    if (size->rows == 2)
        return size->columns > LINE_CELLS ? "a controller's two lines have 40 cells each" : NULL;
    if (size->rows != 4)
        return "a controller drives 1, 2 or 4 rows, and columns come first, as in 16x2";
    if (size->columns > LINE_CELLS / 2 && size->halves == 1)
        return "one controller fills four rows of up to 20 cells, and two fill 40x4";
    return NULL;
}

const char *lcd_size_parse(const char *text, struct lcd_size *size)
{
    *size = (struct lcd_size){.columns = read_count(&text)};
    if (tolower((unsigned char)*text) == 'x') {
        text++;
        size->rows = read_count(&text);
    }
    size->is_split = strcasecmp(text, "-split") == 0;
    size->halves = size->columns == LINE_CELLS && size->rows == 4 ? 2 : 1;
    if (!size->columns || !size->rows || (*text && !size->is_split))
        return "write columns, then rows, as in 16x2, 20x4 or 16x1-split";
    snprintf(size->name, sizeof size->name, "%ux%u%s", (uint8_t)size->columns, (uint8_t)size->rows,
             size->is_split ? "-split" : "");
    return why_impossible(size);
}

struct lcd_cell lcd_size_cell(const struct lcd_size *size, int row, int column)
{
    const int split_column = size->columns / 2;

    if (size->is_split)
        return (struct lcd_cell){.line = column / split_column, .position = column % split_column};
    if (size->halves > 1)
        return (struct lcd_cell){.half = row / 2, .line = row % 2, .position = column};
    return (struct lcd_cell){.line = row % 2, .position = row / 2 * size->columns + column};
}
