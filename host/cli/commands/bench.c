#include "host/cli/commands/commands.h"

#include <stdio.h>

enum { DDRAM_BYTES = 80, LOWER_HALF_ADDRESS = 0x80 };
enum { DEFAULT_FRAMES = 500, MAX_FRAMES = 10000000, PRINTABLE_CODES = 90 };

/* Every byte of DDRAM differs from the frame before, whatever part of it the glass shows. */
static enum icelcd_status queue_frame(struct icelcd *lcd, long frame)
{
    uint8_t codes[DDRAM_BYTES];

    for (long at = 0; at < DDRAM_BYTES; at++)
        codes[at] = (uint8_t)('!' + (frame + at) % PRINTABLE_CODES);

    enum icelcd_status status = icelcd_put_ddram(lcd, 0, codes, DDRAM_BYTES);

    if (!status && icelcd_rows(lcd) * icelcd_columns(lcd) > DDRAM_BYTES)
        status = icelcd_put_ddram(lcd, LOWER_HALF_ADDRESS, codes, DDRAM_BYTES);
    return status ? status : icelcd_queue(lcd, 0);
}

/* The board's clock wraps after 71 minutes, so a long run reads it along the way. */
static enum icelcd_status add_lap(struct icelcd *lcd, uint32_t *mark_us, uint64_t *elapsed_us)
{
    struct icelcd_report report = {0};
    const enum icelcd_status status = icelcd_query(lcd, &report, sizeof report);

    *elapsed_us += report.uptime_us - *mark_us;
    *mark_us = report.uptime_us;
    return status;
}

/* The time for which the command is suspended does not count. */
static enum icelcd_status suspend(struct icelcd *lcd, uint32_t *mark_us, uint64_t *elapsed_us)
{
    enum icelcd_status status = icelcd_wait(lcd);

    if (!status)
        status = add_lap(lcd, mark_us, elapsed_us);
    if (!status)
        status = turn_go_on(lcd);
    return status ? status : add_lap(lcd, mark_us, &(uint64_t){0});
}

static int run(struct cli *cli)
{
    long frames = DEFAULT_FRAMES;
    uint32_t mark_us = 0;
    uint64_t elapsed_us = 0;

    if (!cli_integer_option(cli, "frames", 1, MAX_FRAMES, &frames))
        return CLI_USAGE;

    enum icelcd_status status = cli_open(cli->lcd);

    /* This ends whatever an earlier program left waiting. */
    if (!status)
        status = icelcd_send(cli->lcd);
    if (!status)
        status = cli_wait(cli->lcd);
    if (!status)
        status = add_lap(cli->lcd, &mark_us, &(uint64_t){0});
    for (long frame = 0; !status && frame < frames; frame++) {
        status = queue_frame(cli->lcd, frame);
        if (!status && frame % 1000 == 999)
            status = add_lap(cli->lcd, &mark_us, &elapsed_us);
        if (!status && suspension_is_requested())
            status = suspend(cli->lcd, &mark_us, &elapsed_us);
    }
    if (!status)
        status = icelcd_wait(cli->lcd);
    if (!status)
        status = add_lap(cli->lcd, &mark_us, &elapsed_us);
    if (!status)
        printf("%ld frames in %.3f s: %.1f frames a second\n", frames, (double)elapsed_us / 1e6,
               (double)frames * 1e6 / (double)elapsed_us);
    return cli_check(cli, status);
}

const struct command command_bench = {
    .name = "bench",
    .summary = "time frames in which every cell changes",
    .options = {{"frames", "N", "how many (500)"}},
    .takes_turns = true,
    .run = run,
};
