#include "sim/view/mosaic.h"

#include "sim/model/look.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum {
    MARGIN_DOTS = 2,
    MOST_STRIPS = 4,
    BRAILLE_WIDTH = 2,
    BRAILLE_HEIGHT = 4,
    BRAILLE_BLANK = 0x2800,
    BRAILLE_DOTS = BRAILLE_WIDTH * BRAILLE_HEIGHT,
    FAINTEST = PICTURE_DARKEST / 6, /* a dot with under half of this is left out */
    NO_DOT = -1,
    FOREGROUND = 38,
    BACKGROUND = 48,
    DEFAULT_COLOUR = -1,
    FIRST_IN_CUBE = 16,
    FIRST_GREY = 232,
    DARKEST_IN_CUBE = 75,
};

struct character {
    int32_t codepoint;
    struct colour foreground, background;
};

static int strip_width(const struct mosaic *mosaic)
{
    return (mosaic->size->columns + mosaic->strips - 1) / mosaic->strips * PICTURE_CELL_WIDTH;
}

static bool try_layout(struct mosaic *mosaic, bool is_braille, int strips, int most_columns,
                       int most_lines)
{
    const int dots_across = is_braille ? BRAILLE_WIDTH : 1;
    const int braille_lines = mosaic->size->rows * LCD_CELL_HEIGHT / BRAILLE_HEIGHT + 2;
    const int block_lines = (picture_height(mosaic->size) + 1) / 2 + MARGIN_DOTS;

    mosaic->is_braille = is_braille;
    mosaic->strips = strips;
    mosaic->columns = (strip_width(mosaic) - 1 + 2 * MARGIN_DOTS + dots_across - 1) / dots_across;
    mosaic->lines = (is_braille ? braille_lines : block_lines) * strips;
    return mosaic->columns <= most_columns && mosaic->lines <= most_lines &&
           mosaic->lines <= MOSAIC_MOST_LINES;
}

bool mosaic_fit(struct mosaic *mosaic, int most_columns, int most_lines)
{
    bool fits = try_layout(mosaic, false, 1, most_columns, most_lines);

    for (int strips = 1; !fits && strips <= MOST_STRIPS; strips++)
        fits = try_layout(mosaic, true, strips, most_columns, most_lines);
    return fits;
}

/* x counts from the edge of a strip's margin. */
static int darkness_at(const struct mosaic *mosaic, const struct glass_picture *picture, int strip,
                       int x, int y)
{
    const int picture_x = strip * strip_width(mosaic) + x - MARGIN_DOTS;

    if (x < MARGIN_DOTS || x >= MARGIN_DOTS + strip_width(mosaic) ||
        !picture_has_dot_at(mosaic->size, picture_x, y))
        return NO_DOT;
    return picture->darkness[y][picture_x];
}

static struct colour colour_of(int darkness, const struct glass_picture *picture)
{
    return darkness == NO_DOT ? look_part_colour(LOOK_GLASS, picture->backlight)
                              : look_dot_colour((uint8_t)darkness, picture->backlight);
}

/* Without colour, grey becomes a share of the dots. */
static bool is_dithered_on(int darkness, int x, int y)
{
    static const int order[BRAILLE_HEIGHT][BRAILLE_WIDTH] = {{0, 4}, {6, 2}, {1, 5}, {7, 3}};

    return darkness > PICTURE_DARKEST * (2 * order[y % BRAILLE_HEIGHT][x % BRAILLE_WIDTH] + 1) /
                          (2 * BRAILLE_DOTS);
}

/* Its dots share one colour, so the darker ones stand for all the darkness in it. */
static struct character braille_at(const struct mosaic *mosaic, const struct glass_picture *picture,
                                   int strip, int column, int line)
{
    static const uint8_t bits[BRAILLE_DOTS] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    int darknesses[BRAILLE_DOTS];
    int32_t pattern = 0;
    int darkest = FAINTEST;
    int sum = 0;
    int count = 0;

    for (int dot = 0; dot < BRAILLE_DOTS; dot++) {
        /* A row of cells takes exactly two lines, so that line spacing cuts all letters alike. */
        const int y = (line - 1) * BRAILLE_HEIGHT + dot / BRAILLE_WIDTH;

        darknesses[dot] =
            darkness_at(mosaic, picture, strip, column * BRAILLE_WIDTH + dot % BRAILLE_WIDTH,
                        y + y / LCD_CELL_HEIGHT);
        darkest = darknesses[dot] > darkest ? darknesses[dot] : darkest;
        sum += darknesses[dot] == NO_DOT ? 0 : darknesses[dot];
    }
    for (int dot = 0; dot < BRAILLE_DOTS; dot++) {
        if (mosaic->colours == MOSAIC_NO_COLOUR
                ? is_dithered_on(darknesses[dot], dot, dot / BRAILLE_WIDTH)
                : 2 * darknesses[dot] > darkest) {
            pattern |= bits[dot];
            count++;
        }
    }
    return (struct character){
        count ? BRAILLE_BLANK + pattern : ' ',
        colour_of(count && sum < count * PICTURE_DARKEST ? sum / count : PICTURE_DARKEST, picture),
        colour_of(NO_DOT, picture)};
}

static struct character half_blocks_at(const struct mosaic *mosaic,
                                       const struct glass_picture *picture, int column, int line)
{
    static const int32_t blocks[2][2] = {{' ', U'▄'}, {U'▀', U'█'}};
    const int upper = darkness_at(mosaic, picture, 0, column, 2 * line - MARGIN_DOTS);
    const int lower = darkness_at(mosaic, picture, 0, column, 2 * line + 1 - MARGIN_DOTS);

    if (mosaic->colours == MOSAIC_NO_COLOUR)
        return (struct character){.codepoint = blocks[is_dithered_on(upper, column, 2 * line)]
                                                     [is_dithered_on(lower, column, 2 * line + 1)]};
    return (struct character){U'▄', colour_of(lower, picture), colour_of(upper, picture)};
}

/* The nearest of the levels 0, 95, 135, 175, 215 and 255 in the 256-colour cube. */
static int cube_level(uint8_t value)
{
    return value < 48 ? 0 : value < 115 ? 1 : (value - 35) / 40;
}

/* Red is tied to green, or the hue would swing from shade to shade. The darkest are greys. */
static int nearest_of_256(struct colour colour)
{
    const int green = cube_level(colour.green);

    if (colour.green < DARKEST_IN_CUBE)
        return FIRST_GREY + colour.green / 12;
    return FIRST_IN_CUBE + 36 * (green > 1 ? green - 1 : 1) + 6 * green + cube_level(colour.blue);
}

/* Set one of the two colours, unless *current says that it is set already. */
static char *put_colour(char *end, enum mosaic_colours colours, int layer, struct colour colour,
                        int *current)
{
    const int code = colours == MOSAIC_TRUE_COLOUR
                         ? colour.red << 16 | colour.green << 8 | colour.blue
                         : nearest_of_256(colour);

    if (colours == MOSAIC_NO_COLOUR || code == *current)
        return end;
    *current = code;
    if (colours == MOSAIC_TRUE_COLOUR)
        return end +
               sprintf(end, "\033[%d;2;%d;%d;%dm", layer, colour.red, colour.green, colour.blue);
    return end + sprintf(end, "\033[%d;5;%dm", layer, code);
}

void mosaic_line(const struct mosaic *mosaic, const struct glass_picture *picture, int line,
                 char text[MOSAIC_LINE_BYTES])
{
    const int strip_lines = mosaic->lines / mosaic->strips;
    int foreground = DEFAULT_COLOUR;
    int background = DEFAULT_COLOUR;
    char *end = text;

    for (int column = 0; column < mosaic->columns; column++) {
        const struct character character =
            mosaic->is_braille
                ? braille_at(mosaic, picture, line / strip_lines, column, line % strip_lines)
                : half_blocks_at(mosaic, picture, column, line);

        end = put_colour(end, mosaic->colours, FOREGROUND, character.foreground, &foreground);
        end = put_colour(end, mosaic->colours, BACKGROUND, character.background, &background);
        end += utf8proc_encode_char(character.codepoint, (uint8_t *)end);
    }
    stpcpy(end, mosaic->colours == MOSAIC_NO_COLOUR ? "" : "\033[m");
}
