/*
 * Each dot bids by how much nearer to the picture it ends if lit than if not. A cell takes the ROM
 * character or the new glyph with the greatest sum of bids. The constants were tuned on the scenes
 * of the benchmark and on photographs.
 */
#include "host/lib/compose/grey/grey_encoder.h"

#include "host/lib/compose/alphabet.h"
#include "host/lib/compose/compose.h"
#include "host/lib/compose/grey/auction.h"

#include <math.h>
#include <string.h>

static const double crystal_lag_us = 70000;
static const float bid_scale = 1024;
static const float least_torn_share = 0.12F;
static const float torn_emphasis = 1.3F;      /* a standing bid is certain, unlike the others */
static const float glyph_persistence = 0.45F; /* how much of a glyph its successor tends to keep */
static const float worth_of_a_write = 0.22F;
static const float greatest_grain = 0.03F;
static const float greatest_bid = 2;

/* What one half's frame is made from. */
struct job {
    const struct grey_encoder *encoder;
    const struct half *half;
    struct grey_cell *cells;
    const uint8_t (*darkness)[CELL_DOTS];
    struct alphabet alphabet;
    struct weights letters[ROM_CODES];
    int lot_of_slot[ICELCD_GLYPH_SLOTS];
    struct auction auction;
};

void grey_encoder_init(struct grey_encoder *encoder, double frame_us, double scan_us,
                       double write_us)
{
    memset(encoder, 0, sizeof *encoder);
    encoder->response = (float)(1 - exp(-frame_us / crystal_lag_us));
    encoder->write_share = (float)(write_us / frame_us);
    balance_tune(&encoder->tuning, frame_us / scan_us);
}

static struct weights pattern_of(cell_dots dots)
{
    struct weights pattern;

    for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y++)
        for (int x = 0; x < ICELCD_CELL_WIDTH_DOTS; x++)
            pattern.of_dot[y * ICELCD_CELL_WIDTH_DOTS + x] = dots & dots_at(x, y) ? 1 : 0;
    return pattern;
}

static cell_dots dots_of(const struct weights *pattern)
{
    cell_dots dots = 0;

    for (int dot = 0; dot < CELL_DOTS; dot++)
        dots |= pattern->of_dot[dot] ? dots_at_number(dot) : 0;
    return dots;
}

/* Never quite 0 or 1, or errors would fade into denormal numbers, which are slow. */
static float level_of(uint8_t darkness)
{
    return ((float)darkness + 0.01F) * (1 / (DARKNESS_FULL + 0.02F));
}

static int16_t bid_of(float worth)
{
    /* The worth, limited either way, in a form that compilers vectorise. */
    return (int16_t)(bid_scale / 2 * (fabsf(worth + greatest_bid) - fabsf(worth - greatest_bid)));
}

static float worth_of_lighting(const struct grey_encoder *encoder, float level, float error)
{
    return encoder->response * (level - 0.5F) - (1 - encoder->response) * error;
}

/* A faint fixed pattern in the middle greys, whose dots would otherwise flash as one. */
static float grain_of(int dot, float level)
{
    return greatest_grain * 4 * level * (1 - level) *
           ((float)(dot * 17 % CELL_DOTS) * (2.0F / (CELL_DOTS - 1)) - 1);
}

static void update_activity(const struct job *job, size_t index)
{
    static const uint8_t blank[CELL_DOTS];

    if (job->half->cells[index].kind != CELL_PICTURE) {
        job->cells[index].is_active = false;
    } else if (memcmp(job->darkness[index], blank, sizeof blank) == 0) {
        job->cells[index].is_active = false;
        job->half->codes[index] = ' ';
    } else if (!job->cells[index].is_active) {
        job->cells[index] =
            (struct grey_cell){.is_active = true, .torn_share = job->cells[index].torn_share};
    }
}

static void offer_free_slots(struct job *job)
{
    struct auction *auction = &job->auction;

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++) {
        job->lot_of_slot[slot] = NO_LOT;
        if (!(half_free_slots(job->half) & 1U << slot))
            continue;
        job->lot_of_slot[slot] = (int)auction->lot_count;
        auction->lots[auction->lot_count++].pattern = pattern_of(job->half->glyphs[slot]);
    }
}

/* While a cell is torn, it shows whatever its old slot gets. */
static void place_standing_bids(struct job *job, size_t index)
{
    const struct grey_cell *cell = &job->cells[index];
    const uint8_t code = job->half->previous_codes[index];
    const int lot = code < ROM_FIRST_CODE ? job->lot_of_slot[code % ICELCD_GLYPH_SLOTS] : NO_LOT;

    for (int dot = 0; lot != NO_LOT && dot < CELL_DOTS; dot++) {
        float worth = worth_of_lighting(job->encoder, 0, 0);

        if (cell->is_active)
            worth = worth_of_lighting(job->encoder, level_of(job->darkness[index][dot]),
                                      cell->torn.error[dot]) -
                    cell->torn.balance.reluctance[dot];
        job->auction.lots[lot].standing_bids[dot] +=
            bid_of(torn_emphasis * cell->torn_share * worth);
    }
}

/* Give the cell its best fixed code, and return that code's worth. */
static int take_best_letter(const struct job *job, size_t index, const struct weights *bids)
{
    int best_worth = INT32_MIN;

    for (size_t at = 0; at < job->alphabet.count; at++) {
        const bool saves_a_write = job->alphabet.codes[at] == job->half->previous_codes[index];
        const int worth = worth_of(&job->letters[at], bids) +
                          (saves_a_write ? (int)(bid_scale * worth_of_a_write) : 0);

        if (worth > best_worth) {
            best_worth = worth;
            job->half->codes[index] = job->alphabet.codes[at];
        }
    }
    return best_worth;
}

/*
 * The code that a cell gets now also shows while it is torn in the next frame. A letter is then the
 * same, but a glyph is partly replaced by one that is taken to be right on average.
 */
static struct bidder make_bidder(const struct job *job, size_t index)
{
    const struct grey_cell *cell = &job->cells[index];
    const struct weights old = pattern_of(half_dots(job->half, job->half->previous_codes[index]));
    const uint8_t old_code = job->half->previous_codes[index];
    const bool old_is_known =
        old_code >= ROM_FIRST_CODE || job->lot_of_slot[old_code % ICELCD_GLYPH_SLOTS] == NO_LOT;
    const float response = job->encoder->response;
    struct bidder bidder;
    struct weights letter_bids;
    float successor_worth = 0;

    for (int dot = 0; dot < CELL_DOTS; dot++) {
        const float level = level_of(job->darkness[index][dot]);
        const float torn_excess = old_is_known ? (float)old.of_dot[dot] - level : 0;
        const float torn_error = (1 - response) * cell->torn.error[dot] + response * torn_excess;
        const float reluctance = cell->whole.balance.reluctance[dot] + grain_of(dot, level);
        const float whole =
            (1 - cell->torn_share) *
            (worth_of_lighting(job->encoder, level, cell->whole.error[dot]) - reluctance);
        const float torn =
            cell->torn_share * (worth_of_lighting(job->encoder, level, torn_error) - reluctance);

        letter_bids.of_dot[dot] = bid_of(whole + torn);
        bidder.bids.of_dot[dot] = bid_of(whole + glyph_persistence * torn);
        successor_worth += (1 - glyph_persistence) * torn * level;
    }
    bidder.reserve =
        take_best_letter(job, index, &letter_bids) - (int)(bid_scale * successor_worth);
    bidder.won = NO_LOT;
    return bidder;
}

static void take_winnings(const struct job *job)
{
    uint8_t slot_of_lot[ICELCD_GLYPH_SLOTS] = {0};
    const struct bidder *bidder = job->auction.bidders;

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++) {
        const int lot = job->lot_of_slot[slot];

        if (lot != NO_LOT) {
            slot_of_lot[lot] = (uint8_t)slot;
            job->half->glyphs[slot] = dots_of(&job->auction.lots[lot].pattern);
        }
    }
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        if (!job->cells[index].is_active)
            continue;
        if (bidder->won != NO_LOT)
            job->half->codes[index] = slot_of_lot[bidder->won];
        bidder++;
    }
}

static void follow(const struct job *job, size_t index, uint8_t code, struct estimate *estimate)
{
    const struct weights drive = pattern_of(half_dots(job->half, code));
    float excess[CELL_DOTS];

    for (int dot = 0; dot < CELL_DOTS; dot++) {
        excess[dot] = (float)drive.of_dot[dot] - level_of(job->darkness[index][dot]);
        estimate->error[dot] += job->encoder->response * (excess[dot] - estimate->error[dot]);
    }
    balance_follow(&estimate->balance, &job->encoder->tuning, excess);
}

/* From the middle of the glyphs' writes to each cell's own. A run of writes needs an address. */
static void estimate_tearing(const struct job *job)
{
    const struct half *half = job->half;
    float writes = 0;
    bool is_in_run = false;

    for (unsigned slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        for (cell_dots rows = half->glyphs[slot] ^ half->previous_glyphs[slot]; rows; rows >>= 8)
            writes += (uint8_t)rows ? 0.5F : 0;
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        const bool is_written = half->codes[index] != half->previous_codes[index];

        writes += (float)(is_written + (is_written && !is_in_run));
        is_in_run = is_written;
        job->cells[index].torn_share = least_torn_share + writes * job->encoder->write_share;
    }
}

static void encode_half(struct job *job)
{
    alphabet_list(job->half, &job->alphabet);
    for (size_t at = 0; at < job->alphabet.count; at++)
        job->letters[at] = pattern_of(job->alphabet.dots[at]);
    offer_free_slots(job);
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        update_activity(job, index);
        place_standing_bids(job, index);
        if (job->cells[index].is_active)
            job->auction.bidders[job->auction.bidder_count++] = make_bidder(job, index);
    }
    auction_run(&job->auction);
    take_winnings(job);
    for (size_t index = 0; index < DDRAM_CELLS; index++) {
        if (job->cells[index].is_active) {
            follow(job, index, job->half->codes[index], &job->cells[index].whole);
            follow(job, index, job->half->previous_codes[index], &job->cells[index].torn);
        }
    }
    estimate_tearing(job);
}

void grey_encode(struct grey_encoder *encoder, const struct drawing *drawing,
                 const struct frame *previous, struct frame *frame)
{
    struct half halves[GEOMETRY_MAX_HALVES];

    compose_around_pictures(drawing, previous, frame, halves);
    for (size_t at = 0; at < (size_t)drawing->geometry.halves; at++)
        encode_half(&(struct job){
            .encoder = encoder,
            .half = &halves[at],
            .cells = &encoder->cells[at * DDRAM_CELLS],
            .darkness = &drawing->darkness[at * DDRAM_CELLS],
        });
}
