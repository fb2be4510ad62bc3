#include "host/lib/text/font/boxes.h"

#include <stdlib.h>

enum side { UP, RIGHT, DOWN, LEFT, SIDE_COUNT };
enum weight { NONE = '.', LIGHT = 'l', HEAVY = 'h', DOUBLE = 'd' };
enum { CENTRE_X = 2, CENTRE_Y = 3 };

/* For each character from U+2500 on, the weight of the arm on each side, and then a space. */
/* clang-format off */
static const char all_arms[] =
    ".l.l .h.h l.l. h.h. .... .... .... .... " /* ─ ━ │ ┃ ┄ ┅ ┆ ┇ */
    ".... .... .... .... .ll. .hl. .lh. .hh. " /* ┈ ┉ ┊ ┋ ┌ ┍ ┎ ┏ */
    "..ll ..lh ..hl ..hh ll.. lh.. hl.. hh.. " /* ┐ ┑ ┒ ┓ └ ┕ ┖ ┗ */
    "l..l l..h h..l h..h lll. lhl. hll. llh. " /* ┘ ┙ ┚ ┛ ├ ┝ ┞ ┟ */
    "hlh. hhl. lhh. hhh. l.ll l.lh h.ll l.hl " /* ┠ ┡ ┢ ┣ ┤ ┥ ┦ ┧ */
    "h.hl h.lh l.hh h.hh .lll .llh .hll .hlh " /* ┨ ┩ ┪ ┫ ┬ ┭ ┮ ┯ */
    ".lhl .lhh .hhl .hhh ll.l ll.h lh.l lh.h " /* ┰ ┱ ┲ ┳ ┴ ┵ ┶ ┷ */
    "hl.l hl.h hh.l hh.h llll lllh lhll lhlh " /* ┸ ┹ ┺ ┻ ┼ ┽ ┾ ┿ */
    "hlll llhl hlhl hllh hhll llhh lhhl hhlh " /* ╀ ╁ ╂ ╃ ╄ ╅ ╆ ╇ */
    "lhhh hlhh hhhl hhhh .... .... .... .... " /* ╈ ╉ ╊ ╋ ╌ ╍ ╎ ╏ */
    ".d.d d.d. .dl. .ld. .dd. ..ld ..dl ..dd " /* ═ ║ ╒ ╓ ╔ ╕ ╖ ╗ */
    "ld.. dl.. dd.. l..d d..l d..d ldl. dld. " /* ╘ ╙ ╚ ╛ ╜ ╝ ╞ ╟ */
    "ddd. l.ld d.dl d.dd .dld .ldl .ddd ld.d " /* ╠ ╡ ╢ ╣ ╤ ╥ ╦ ╧ */
    "dl.l dd.d ldld dldl dddd .... .... .... " /* ╨ ╩ ╪ ╫ ╬ ╭ ╮ ╯ */
    ".... .... .... .... ...l l... .l.. ..l. " /* ╰ ╱ ╲ ╳ ╴ ╵ ╶ ╷ */
    "...h h... .h.. ..h. .h.l l.h. .l.h h.l."; /* ╸ ╹ ╺ ╻ ╼ ╽ ╾ ╿ */
/* clang-format on */

/* How far a line of that weight reaches to either side of its middle. */
static int spread_dots_of(char weight)
{
    return weight == HEAVY || weight == DOUBLE;
}

/* A bar from the cell's edge to overshoot_dots past its centre. */
static cell_dots bar(enum side side, int spread_dots, int overshoot_dots)
{
    cell_dots dots = 0;

    for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y++) {
        for (int x = 0; x < ICELCD_CELL_WIDTH_DOTS; x++) {
            const int toward[SIDE_COUNT] = {CENTRE_Y - y, x - CENTRE_X, y - CENTRE_Y, CENTRE_X - x};

            if (toward[side] >= -overshoot_dots &&
                abs(toward[(side + 1) % SIDE_COUNT]) <= spread_dots)
                dots |= dots_at(x, y);
        }
    }
    return dots;
}

/* A double line is a heavy one with a hollow middle. */
bool boxes_draw(uint32_t codepoint, cell_dots *dots)
{
    if (codepoint < U'─' || codepoint > U'╿')
        return false;

    const char *arms = all_arms + (size_t)(codepoint - U'─') * (SIDE_COUNT + 1);
    cell_dots lit = 0;
    cell_dots hollow = 0;
    cell_dots bridge = 0;

    for (enum side side = UP; side < SIDE_COUNT; side++) {
        const char next = arms[(side + 1) % SIDE_COUNT];
        const char opposite = arms[(side + 2) % SIDE_COUNT];
        const char previous = arms[(side + 3) % SIDE_COUNT];

        if (arms[side] == NONE)
            continue;
        lit |=
            bar(side, spread_dots_of(arms[side]), spread_dots_of(next) | spread_dots_of(previous));
        if (arms[side] == DOUBLE)
            hollow |= bar(side, 0, 0);
        /* A light line runs across that middle, unless it ends on a double line that goes by. */
        if (arms[side] == LIGHT && (opposite != NONE || next != previous))
            bridge = dots_at(CENTRE_X, CENTRE_Y);
    }
    *dots = (lit & ~hollow) | bridge;
    return lit != 0;
}
