/* Chooses the glyphs that are worth most to a set of cells, each of which bids for its dots. */
#ifndef ICELCD_AUCTION_H
#define ICELCD_AUCTION_H

#include "host/lib/display/dots.h"
#include "host/lib/display/geometry.h"

/* A number for each dot of a cell: what lighting it is worth, or in a pattern 1 for lit. */
struct weights {
    int16_t of_dot[CELL_DOTS];
};

struct bidder {
    struct weights bids;
    int reserve; /* a glyph must be worth more to it than this */
    int won;     /* the result: a lot's number, or NO_LOT */
};

enum { NO_LOT = -1 };

/* A free slot. */
struct lot {
    struct weights pattern;
    int32_t standing_bids[CELL_DOTS]; /* from cells that will show it whatever they win */
};

struct auction {
    struct bidder bidders[DDRAM_CELLS];
    size_t bidder_count;
    struct lot lots[ICELCD_GLYPH_SLOTS];
    size_t lot_count;
};

static inline int worth_of(const struct weights *pattern, const struct weights *bids)
{
    int worth = 0;

    for (int dot = 0; dot < CELL_DOTS; dot++)
        worth += pattern->of_dot[dot] * bids->of_dot[dot];
    return worth;
}

/* Give each lot a new pattern, which may be the one that it has, and each bidder its best lot. */
void auction_run(struct auction *auction);

#endif
