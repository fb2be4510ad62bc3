/* icelcd demo: one built-in animation, or a tour of them all. */
#include "host/cli/demos/demo.h"
#include "host/cli/commands/commands.h"
#include "host/cli/play/pacer.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const struct demo *const demos[] = {&demo_banner, &demo_plasma, &demo_cube, &demo_spectrum,
                                           &demo_dashboard};

enum {
    DEMO_COUNT = sizeof demos / sizeof *demos,
    DEFAULT_FPS = 30,
    TOUR_SECONDS = 15,
    MAX_FRAMES = 100000000,
};

struct show {
    struct pacer pacer;
    double fps;
    bool has_grey;
};

struct moment {
    void (*draw)(struct icelcd *lcd, double seconds);
    double seconds;
};

static enum icelcd_status draw_moment(struct icelcd *lcd, const void *subject)
{
    const struct moment *moment = subject;
    const enum icelcd_status status = icelcd_clear(lcd);

    moment->draw(lcd, moment->seconds);
    return status;
}

/* With 0 frames it runs on, or if it is to be left with the board, for one lap. */
static enum icelcd_status run_demo(struct show *show, const struct demo *demo, uint64_t frames)
{
    const bool is_grey = show->has_grey && demo->draw_grey;
    const double lap_seconds = is_grey ? DEMO_LAP_SECONDS : demo->lap_seconds;
    double frame_seconds = 1 / show->fps;
    enum icelcd_status status = ICELCD_OK;

    if (frames == 0 && show->pacer.detaches) {
        frames = (uint64_t)fmax(1, round(lap_seconds * show->fps));
        frame_seconds = lap_seconds / (double)frames;
    }
    show->pacer.is_grey = is_grey;
    for (uint64_t frame = 0; !status && (frames == 0 || frame < frames) && !stop_is_requested();
         frame++)
        status = pacer_show(&show->pacer, 1e6 * frame_seconds, draw_moment,
                            &(struct moment){is_grey ? demo->draw_grey : demo->draw,
                                             (double)frame * frame_seconds});
    return status;
}

static enum icelcd_status run_tour(struct show *show, uint64_t frames)
{
    enum icelcd_status status = ICELCD_OK;

    if (frames == 0)
        frames = (uint64_t)ceil(TOUR_SECONDS * show->fps);
    for (size_t at = 0; !status && at < DEMO_COUNT && at < frames; at++)
        status = run_demo(show, demos[at], frames / DEMO_COUNT + (at < frames % DEMO_COUNT));
    return status;
}

/* Where grey is refused, the demos do without. */
static enum icelcd_status try_grey(struct show *show, double scan_hz)
{
    const enum icelcd_status status = icelcd_grey_start(show->pacer.lcd, scan_hz);

    show->has_grey = !status;
    return status == ICELCD_ERR_SETTING ? ICELCD_OK : status;
}

static const struct demo *find_demo(const char *name)
{
    for (size_t at = 0; at < DEMO_COUNT; at++)
        if (strcmp(demos[at]->name, name) == 0)
            return demos[at];
    cli_say("unknown demo '%s'; these are the demos:", name);
    for (size_t at = 0; at < DEMO_COUNT; at++)
        fprintf(stderr, "  %-11s%s\n", demos[at]->name, demos[at]->summary);
    return NULL;
}

static int run(struct cli *cli)
{
    struct show show = {
        .pacer = {.lcd = cli->lcd, .detaches = cli_option(cli, "detach"), .may_end_plain = true},
        .fps = DEFAULT_FPS,
    };
    double scan_hz = 0;
    long frames = 0;

    if (cli->operand_count > 1)
        return cli_usage("demo takes one name, or none for a tour");
    if (!cli_real_option(cli, "fps", PACER_MIN_FPS, PACER_MAX_FPS, &show.fps) ||
        !cli_real_option(cli, "scan-hz", PACER_MIN_SCAN_HZ, PACER_MAX_SCAN_HZ, &scan_hz) ||
        !cli_integer_option(cli, "frames", 1, MAX_FRAMES, &frames))
        return CLI_USAGE;

    const struct demo *demo = cli->operand_count ? find_demo(cli->operands[0]) : NULL;

    if (cli->operand_count && !demo)
        return CLI_USAGE;
    if (show.pacer.detaches && (!demo || (demo->lap_seconds == 0 && frames == 0)))
        return cli_usage("--detach needs a demo that repeats: banner, plasma, cube or spectrum");

    enum icelcd_status status = pacer_start(&show.pacer);

    if (!status && !cli_option(cli, "no-grey") && (!demo || demo->draw_grey))
        status = try_grey(&show, scan_hz);
    stop_catch_signals();
    if (!status)
        status = demo ? run_demo(&show, demo, (uint64_t)frames) : run_tour(&show, (uint64_t)frames);
    return pacer_finish(&show.pacer, cli, status);
}

const struct command command_demo = {
    .name = "demo",
    .operands = "[NAME]",
    .summary = "banner, plasma, cube, spectrum, dashboard, or a tour",
    .options =
        {
            {"frames", "N", "stop after N; a named demo otherwise runs on"},
            {"fps", "N", "frames a second (30)"},
            {"detach", NULL, "let the board repeat it, and return"},
            {"no-grey", NULL, "do without grey, which is not yet seen on real glass"},
            {"scan-hz", "N", "for grey: the glass's scans a second (84.4)"},
        },
    .reconnects = true,
    .run = run,
};
