#include "host/lib/display/geometry.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum { LINE_CELLS = DDRAM_CELLS / 2, SECOND_LINE_ADDRESS = 0x40, SECOND_HALF_ADDRESS = 0x80 };

/* Codes count through these families in order. A size that is in two has the lower code. */
static const struct family {
    int rows;
    bool two_line;
    int least_columns, most_columns, step_columns;
} families[] = {
    {4, true, 20, 20, 1}, {1, false, 8, 8, 1},  {2, true, 8, 8, 1},   {1, false, 16, 16, 1},
    {1, true, 16, 16, 1}, {2, true, 16, 16, 1}, {4, true, 16, 16, 1}, {2, true, 20, 24, 4},
    {2, true, 40, 40, 1}, {4, true, 40, 40, 1}, {1, false, 1, 80, 1}, {1, true, 2, 80, 2},
    {2, true, 1, 40, 1},  {4, true, 1, 20, 1},
};

static struct geometry member_of(const struct family *family, int columns)
{
    struct geometry geometry = {.rows = family->rows,
                                .columns = columns,
                                .two_line = family->two_line,
                                .halves = family->rows * columns > DDRAM_CELLS ? 2 : 1};

    snprintf(geometry.name, sizeof geometry.name, "%ux%u%s", (uint8_t)columns,
             (uint8_t)family->rows, family->rows == 1 && family->two_line ? "-split" : "");
    return geometry;
}

struct geometry geometry_of(uint32_t code)
{
    for (size_t at = 0; at < sizeof families / sizeof *families; at++) {
        const struct family *family = &families[at];

        for (int columns = family->least_columns; columns <= family->most_columns;
             columns += family->step_columns)
            if (code-- == 0)
                return member_of(family, columns);
    }
    return (struct geometry){.rows = 0};
}

static const char *why_impossible(const char *text)
{
    char *end = NULL;
    const long columns = strtol(text, &end, 10);
    const long rows = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    const bool is_split = strcasecmp(end, "-split") == 0;

    if (columns < 1 || rows < 1 || (*end && !is_split))
        return "use COLUMNSxROWS, such as 20x4, 16x2 or 16x1-split";
    if (is_split)
        return "a split display has one row, with an even number of columns up to 80";
    if (rows == 1)
        return "a controller has 80 cells";
    if (rows == 2)
        return "a controller's two lines have 40 cells each";
    if (rows == 4)
        return "one controller fills four rows of up to 20 cells, and two fill 40x4";
    return "a controller drives 1, 2 or 4 rows, and columns come first, as in 16x2";
}

enum icelcd_status geometry_parse(const char *text, uint32_t *code, struct failure *failure)
{
    for (uint32_t candidate = 0; geometry_of(candidate).rows; candidate++) {
        const struct geometry geometry = geometry_of(candidate);

        if (strcasecmp(geometry.name, text) == 0) {
            *code = candidate;
            return ICELCD_OK;
        }
    }
    return failed(failure, ICELCD_ERR_SETTING, "size '%.64s' is impossible; %s", text,
                  why_impossible(text));
}

size_t geometry_index(const struct geometry *geometry, int row, int column)
{
    const int half_columns = geometry->columns / 2;
    const int lower_rows_index = geometry->halves > 1 ? DDRAM_CELLS : geometry->columns;
    int index = row % 2 * LINE_CELLS + row / 2 * lower_rows_index + column;

    /* A split row is two lines side by side. */
    if (geometry->rows == 1 && geometry->two_line && column >= half_columns)
        index = LINE_CELLS + column - half_columns;
    return (size_t)index;
}

size_t geometry_cells(const struct geometry *geometry)
{
    return (size_t)geometry->halves * DDRAM_CELLS;
}

uint8_t geometry_address(const struct geometry *geometry, size_t index)
{
    const size_t cell = index % DDRAM_CELLS;
    const bool on_second_line = geometry->two_line && cell >= LINE_CELLS;

    return (uint8_t)(on_second_line ? SECOND_LINE_ADDRESS + cell - LINE_CELLS : cell);
}

bool geometry_index_of_address(const struct geometry *geometry, int address, size_t *index)
{
    for (size_t candidate = 0; candidate < geometry_cells(geometry); candidate++) {
        const int half_address = candidate < DDRAM_CELLS ? 0 : SECOND_HALF_ADDRESS;

        if (half_address + geometry_address(geometry, candidate) == address) {
            *index = candidate;
            return true;
        }
    }
    return false;
}

int geometry_line_cells(const struct geometry *geometry)
{
    return geometry->two_line ? LINE_CELLS : DDRAM_CELLS;
}
