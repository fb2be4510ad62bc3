/*
 * Each lot in turn starts from its own pattern, and from the bidder's ideal that would gain most.
 * Both are refined by the sign of their takers' summed bids, and the better is kept.
 */
#include "host/lib/compose/grey/auction.h"

#include <limits.h>
#include <string.h>

enum { ROUNDS = 2, REFINEMENTS = 2, UNSOLD = INT_MIN };

struct market {
    struct auction *auction;
    struct weights ideals[DDRAM_CELLS];
    int ideal_worths[DDRAM_CELLS][DDRAM_CELLS]; /* of one bidder's ideal to each */
    int lot_worths[ICELCD_GLYPH_SLOTS][DDRAM_CELLS];
    int rival_worths[DDRAM_CELLS]; /* what each bidder has without the lot in hand */
};

static void list_ideals(struct market *market)
{
    const struct auction *auction = market->auction;

    for (size_t at = 0; at < auction->bidder_count; at++) {
        for (int dot = 0; dot < CELL_DOTS; dot++)
            market->ideals[at].of_dot[dot] = auction->bidders[at].bids.of_dot[dot] > 0 ? 1 : 0;
        for (size_t other = 0; other < auction->bidder_count; other++)
            market->ideal_worths[at][other] =
                worth_of(&market->ideals[at], &auction->bidders[other].bids);
    }
}

/* Leave one lot out, or with NO_LOT none. */
static void find_best_lots(struct market *market, int left_out)
{
    struct auction *auction = market->auction;

    for (size_t at = 0; at < auction->bidder_count; at++) {
        auction->bidders[at].won = NO_LOT;
        market->rival_worths[at] = auction->bidders[at].reserve;
        for (int lot = 0; lot < (int)auction->lot_count; lot++) {
            if (lot != left_out && market->lot_worths[lot][at] > market->rival_worths[at]) {
                auction->bidders[at].won = lot;
                market->rival_worths[at] = market->lot_worths[lot][at];
            }
        }
    }
}

static int standing_worth(const struct lot *lot, const struct weights *pattern)
{
    int worth = 0;

    for (int dot = 0; dot < CELL_DOTS; dot++)
        worth += pattern->of_dot[dot] * lot->standing_bids[dot];
    return worth;
}

static const struct weights *best_ideal(const struct market *market, const struct lot *lot)
{
    const size_t count = market->auction->bidder_count;
    const struct weights *best = &lot->pattern;
    int best_gain = INT_MIN;

    for (size_t at = 0; at < count; at++) {
        int gain = standing_worth(lot, &market->ideals[at]);

        for (size_t other = 0; other < count; other++) {
            const int margin = market->ideal_worths[at][other] - market->rival_worths[other];

            gain += margin > 0 ? margin : 0;
        }
        if (gain > best_gain) {
            best = &market->ideals[at];
            best_gain = gain;
        }
    }
    return best;
}

/* Light the dots that the pattern's takers want on the whole. Gives what they then gain. */
static int refine(const struct market *market, const struct lot *lot, struct weights *pattern)
{
    const struct auction *auction = market->auction;
    int32_t sums[CELL_DOTS];
    int gain = 0;

    memcpy(sums, lot->standing_bids, sizeof sums);
    for (size_t at = 0; at < auction->bidder_count; at++) {
        const struct weights *bids = &auction->bidders[at].bids;

        if (worth_of(pattern, bids) <= market->rival_worths[at])
            continue;
        gain -= market->rival_worths[at];
        for (int dot = 0; dot < CELL_DOTS; dot++)
            sums[dot] += bids->of_dot[dot];
    }
    for (int dot = 0; dot < CELL_DOTS; dot++) {
        /* A dot that nobody cares about stays, which saves a write. */
        if (sums[dot] != 0)
            pattern->of_dot[dot] = sums[dot] > 0 ? 1 : 0;
        gain += sums[dot] * pattern->of_dot[dot];
    }
    return gain;
}

static void sell(struct market *market, int number)
{
    struct auction *auction = market->auction;
    struct lot *lot = &auction->lots[number];

    find_best_lots(market, number);

    struct weights challenger = *best_ideal(market, lot);
    int lead = 0;

    for (int step = 0; step < REFINEMENTS; step++)
        lead = refine(market, lot, &challenger) - refine(market, lot, &lot->pattern);
    if (lead > 0)
        lot->pattern = challenger;
    for (size_t at = 0; at < auction->bidder_count; at++)
        market->lot_worths[number][at] = worth_of(&lot->pattern, &auction->bidders[at].bids);
}

void auction_run(struct auction *auction)
{
    struct market market = {.auction = auction};

    list_ideals(&market);
    for (size_t lot = 0; lot < auction->lot_count; lot++)
        for (size_t at = 0; at < auction->bidder_count; at++)
            market.lot_worths[lot][at] = UNSOLD;
    for (int round = 0; round < ROUNDS; round++)
        for (int lot = 0; lot < (int)auction->lot_count; lot++)
            sell(&market, lot);
    find_best_lots(&market, NO_LOT);
}
