/* icelcd play: a picture or a clip on the whole glass. */
#include "host/cli/commands/commands.h"
#include "host/cli/play/progress.h"
#include "host/cli/play/spool.h"
#include "host/lib/handle.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

struct player {
    struct cli *cli;
    const char *name;
    double fps; /* 0 for the clip's own timing */
    bool loops;
    bool is_repeating;
    struct clip clip;
    struct spool spool;
    struct picture picture;
};

static bool read_fit(const struct cli *cli, enum fit *fit)
{
    static const char *const names[] = {
        [FIT_CONTAIN] = "contain", [FIT_COVER] = "cover", [FIT_STRETCH] = "stretch"};
    const char *name = cli_option(cli, "fit");

    for (*fit = FIT_CONTAIN; *fit <= FIT_STRETCH; ++*fit)
        if (!name || strcmp(name, names[*fit]) == 0)
            return true;
    cli_say("--fit takes contain, cover or stretch, not '%s'", name);
    return false;
}

/* The board stays closed until there is a good picture, so ICELCD_SIZE has not been read yet. */
static bool read_canvas_size(const struct cli *cli, struct look *look)
{
    struct settings settings = cli->lcd->settings;

    if (cli_check(cli, settings_read_environment(&settings, &cli->lcd->failure)))
        return false;

    const struct geometry geometry = geometry_of(settings.values[SETTING_SIZE]);

    look->width_dots = geometry.columns * ICELCD_CELL_WIDTH_DOTS;
    look->height_dots = geometry.rows * ICELCD_CELL_HEIGHT_DOTS;
    return true;
}

static bool read_look(const struct cli *cli, struct look *look)
{
    long threshold = DEFAULT_THRESHOLD;

    if (!cli_integer_option(cli, "threshold", 1, UINT8_MAX, &threshold))
        return false;
    look->threshold = (uint8_t)threshold;
    look->dither = cli_option(cli, "dither") != NULL;
    look->invert = cli_option(cli, "invert") != NULL;
    return read_fit(cli, &look->fit) && read_canvas_size(cli, look);
}

static enum clip_step fail_to_loop(struct player *player)
{
    if (errno == EFBIG)
        failure_describe(&player->clip.failure, "--loop takes clips of at most %d frames",
                         SPOOL_MAX_PICTURES);
    else
        failure_describe(&player->clip.failure, "--loop cannot keep the frames in /tmp: %s",
                         strerror(errno));
    return CLIP_FAILED;
}

static enum clip_step next_picture(struct player *player)
{
    if (!player->is_repeating) {
        const enum clip_step step = clip_next(&player->clip, &player->picture);

        if (step == CLIP_PICTURE && player->loops &&
            !spool_append(&player->spool, &player->picture))
            return fail_to_loop(player);
        /* A single picture stays up by itself. */
        if (step != CLIP_END || player->spool.picture_count < 2)
            return step;
        player->is_repeating = true;
    }
    return spool_read(&player->spool, &player->picture) ? CLIP_PICTURE : fail_to_loop(player);
}

static enum icelcd_status draw_picture(struct icelcd *lcd, const void *dots)
{
    const int width_dots = icelcd_canvas_width_dots(lcd);

    return icelcd_blit(lcd, 0, 0, width_dots, icelcd_canvas_height_dots(lcd), dots,
                       (size_t)width_dots);
}

static int report_bad_clip(const struct player *player)
{
    return cli_fail("%s: %s", player->name, player->clip.failure.message);
}

/* The first picture has been read. */
static int play_pictures(struct player *player)
{
    struct pacer pacer;
    struct progress progress = {0};
    enum clip_step step = CLIP_PICTURE;
    enum icelcd_status status = pacer_start(&pacer, player->cli->lcd);

    cli_catch_stop_signals();
    while (!status && step == CLIP_PICTURE && !cli_stop_requested()) {
        status =
            pacer_show(&pacer, player->fps > 0 ? 1e6 / player->fps : player->picture.duration_us,
                       draw_picture, player->picture.dots);
        progress_update(&progress, &pacer, player->is_repeating ? NULL : player->clip.file);
        if (!status && !cli_stop_requested())
            step = next_picture(player);
    }
    progress_erase(&progress);
    if (!status)
        status = pacer_finish(&pacer);
    /* Ctrl-C also stops the program that feeds a pipe, which is no fault of the clip. */
    if (!status && step == CLIP_FAILED && !cli_stop_requested())
        return report_bad_clip(player);
    return cli_check(player->cli, status);
}

static int play_file(struct player *player, FILE *file, const struct look *look)
{
    const bool has_picture =
        clip_open(&player->clip, file, look) && next_picture(player) == CLIP_PICTURE;
    const int exit_status = has_picture ? play_pictures(player) : report_bad_clip(player);

    clip_close(&player->clip);
    spool_close(&player->spool);
    return exit_status;
}

static int run(struct cli *cli)
{
    struct player player = {.cli = cli, .loops = cli_option(cli, "loop") != NULL};
    struct look look;

    if (cli->operand_count != 1)
        return cli_usage("play takes one file, or - for standard input");
    if (!cli_real_option(cli, "fps", PACER_MIN_FPS, PACER_MAX_FPS, &player.fps) ||
        !read_look(cli, &look))
        return CLI_USAGE;
    if (strcmp(cli->operands[0], "-") == 0) {
        player.name = "standard input";
        if (isatty(STDIN_FILENO))
            return cli_usage("standard input is a terminal; pipe a clip in, or name a file");
        return play_file(&player, stdin, &look);
    }
    player.name = cli->operands[0];

    FILE *file = fopen(player.name, "rb");

    if (!file)
        return cli_fail("%s: cannot be opened: %s", player.name, strerror(errno));

    const int exit_status = play_file(&player, file, &look);

    fclose(file);
    return exit_status;
}

const struct command command_play = {
    .name = "play",
    .operands = "FILE|-",
    .summary = "show a PNG, GIF or YUV4MPEG2 clip; dark is a lit dot",
    .options =
        {
            {"fps", "N", "frames a second, in place of the clip's own timing"},
            {"fit", "HOW", "contain (the default), cover or stretch"},
            {"threshold", "LEVEL", "greys below this, 1 to 255, are dark (128)"},
            {"dither", NULL, "show greys as patterns"},
            {"invert", NULL, "light the bright parts instead"},
            {"loop", NULL, "repeat until interrupted"},
        },
    .reconnects = true,
    .run = run,
};
