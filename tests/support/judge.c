#include "tests/support/judge.h"

#include "host/lib/handle.h"

#include <math.h>
#include <string.h>

#define FRAME_PS (1000 * PS_PER_MS / SCENE_FPS)

void film_shoot(struct film *film, scene_drawer *scene)
{
    struct icelcd *lcd = icelcd_new();

    for (int frame = 0; frame < FILM_FRAMES; frame++) {
        scene(lcd, frame);
        for (int y = 0; y < JUDGE_HEIGHT; y++)
            for (int x = 0; x < JUDGE_WIDTH; x++)
                film->frames[frame][y][x] =
                    lcd->drawing.darkness[geometry_index(&lcd->drawing.geometry, y / 8, x / 5)]
                                         [y % 8 * 5 + x % 5];
    }
    icelcd_free(lcd);
}

/* Times count from the film's start. */
static void lag_until(struct judge *judge, uint64_t until_ps)
{
    while (judge->lagged_until_ps < until_ps) {
        const uint64_t frame = judge->lagged_until_ps / FRAME_PS;
        const uint64_t end_ps =
            (frame + 1) * FRAME_PS < until_ps ? (frame + 1) * FRAME_PS : until_ps;
        const double share =
            1 - exp(-(double)(end_ps - judge->lagged_until_ps) / (double)judge->crystal.lag_ps);

        for (int y = 0; y < JUDGE_HEIGHT; y++)
            for (int x = 0; x < JUDGE_WIDTH; x++)
                judge->dots[y][x].lagged +=
                    share * (judge->film->frames[frame][y][x] / 255.0 - judge->dots[y][x].lagged);
        judge->lagged_until_ps = end_ps;
    }
}

static bool is_blank_around(const struct film *film, uint64_t frame, int row, int column)
{
    for (int y = row ? (row - 1) * 8 : 0; y < (row + 2) * 8 && y < JUDGE_HEIGHT; y++)
        for (int x = column ? (column - 1) * 5 : 0; x < (column + 2) * 5 && x < JUDGE_WIDTH; x++)
            if (film->frames[frame][y][x])
                return false;
    return true;
}

static void count_ghosts(struct judge *judge, uint64_t frame)
{
    static const uint8_t unlit[LCD_CELL_HEIGHT];

    for (int row = 0; row < JUDGE_HEIGHT / 8; row++)
        for (int column = 0; column < JUDGE_WIDTH / 5; column++)
            judge->ghosts +=
                memcmp(judge->crystal.drives.cells[row][column], unlit, sizeof unlit) != 0 &&
                is_blank_around(judge->film, frame, row, column);
}

static void on_scan(void *context, const struct lcd_crystal *crystal, int half, uint64_t end_ps)
{
    struct judge *judge = context;

    (void)half;
    if (end_ps < judge->start_ps || end_ps - judge->start_ps < JUDGE_SETTLING_MS * PS_PER_MS ||
        end_ps - judge->start_ps >= JUDGE_END_MS * PS_PER_MS)
        return;
    lag_until(judge, end_ps - judge->start_ps);
    count_ghosts(judge, (end_ps - judge->start_ps) / FRAME_PS);
    judge->scans++;
    for (int y = 0; y < JUDGE_HEIGHT; y++) {
        for (int x = 0; x < JUDGE_WIDTH; x++) {
            struct judged_dot *dot = &judge->dots[y][x];
            const double level = (double)crystal->levels[y][x];

            judge->squared_error += (level - dot->lagged) * (level - dot->lagged);
            dot->sum += level;
            dot->squared_sum += level * level;
            dot->alternating_sum = lcd_dot_is_on(&crystal->drives, x, y) - dot->alternating_sum;
        }
    }
}

void judge_init(struct judge *judge, const struct film *film)
{
    memset(judge, 0, sizeof *judge);
    judge->crystal.lag_ps = LCD_CRYSTAL_USUAL_LAG_PS;
    judge->crystal.on_scan = on_scan;
    judge->crystal.context = judge;
    judge->film = film;
    judge->start_ps = PS_NEVER;
}

struct ruling judge_rule(const struct judge *judge)
{
    const double dot_count = JUDGE_WIDTH * JUDGE_HEIGHT;
    struct ruling ruling = {.error = sqrt(judge->squared_error / judge->scans / dot_count)};

    for (int y = 0; y < JUDGE_HEIGHT; y++) {
        for (int x = 0; x < JUDGE_WIDTH; x++) {
            const struct judged_dot *dot = &judge->dots[y][x];
            const double mean = dot->sum / judge->scans;

            ruling.shimmer +=
                sqrt(fmax(0, dot->squared_sum / judge->scans - mean * mean)) / dot_count;
            ruling.imbalance =
                fmax(ruling.imbalance, fabs((double)dot->alternating_sum / judge->scans));
        }
    }
    return ruling;
}
