/* icelcd play: a picture or a clip on the whole glass or in a box. */
#include "host/cli/commands/commands.h"
#include "host/cli/play/ffmpeg.h"
#include "host/cli/play/options.h"
#include "host/cli/play/progress.h"
#include "host/cli/play/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct player {
    struct cli *cli;
    const char *name;
    double fps;     /* 0 for the clip's own timing */
    double scan_hz; /* 0 if the user gave none */
    bool repeats;   /* by itself, rather than on the board */
    bool is_repeating;
    struct box box;
    struct look look;
    struct pacer pacer;
    struct ffmpeg ffmpeg;
    struct clip clip;
    struct spool spool;
    struct picture picture;
};

static enum clip_step fail_to_loop(struct player *player)
{
    if (errno == EFBIG)
        failure_describe(&player->clip.failure, "--loop takes clips of at most %" PRIu32 " frames",
                         spool_max_pictures(&player->spool));
    else
        failure_describe(&player->clip.failure, "--loop cannot keep the frames in /tmp: %s",
                         strerror(errno));
    return CLIP_FAILED;
}

static void tell_of_choice(const struct player *player)
{
    const struct toner *toner = &player->clip.toner;

    if (toner->uses_cover)
        cli_say("%s: showing its shape, since its colour would not stand out from the clear ground",
                player->name);
    else
        cli_say("%s: using --threshold %d, since %d would leave it nearly blank or solid",
                player->name, toner_threshold(toner, &player->look), DEFAULT_THRESHOLD);
}

static enum clip_step next_picture(struct player *player)
{
    if (!player->is_repeating) {
        const bool has_told = player->clip.toner.was_needed;
        const enum clip_step step = clip_next(&player->clip, &player->picture);

        if (!has_told && player->clip.toner.was_needed)
            tell_of_choice(player);
        if (step == CLIP_PICTURE && player->repeats &&
            !spool_append(&player->spool, &player->picture))
            return fail_to_loop(player);
        /* A single picture stays up by itself. */
        if (step != CLIP_END || player->spool.picture_count < 2)
            return step;
        player->is_repeating = true;
    }
    return spool_read(&player->spool, &player->picture) ? CLIP_PICTURE : fail_to_loop(player);
}

static enum icelcd_status draw_picture(struct icelcd *lcd, const void *subject)
{
    const struct player *player = subject;
    const struct look *look = &player->look;

    return (look->is_grey ? icelcd_grey_blit : icelcd_blit)(
        lcd, player->box.column * ICELCD_CELL_WIDTH_DOTS, player->box.row * ICELCD_CELL_HEIGHT_DOTS,
        look->width_dots, look->height_dots, player->picture.dots, (size_t)look->width_dots);
}

static int report_bad_clip(const struct player *player)
{
    const char *from_ffmpeg = player->ffmpeg.failure.message;

    if (player->clip.is_foreign && *from_ffmpeg)
        return cli_fail("%s: %s, and %s", player->name, player->clip.failure.message, from_ffmpeg);
    return cli_fail("%s: %s", player->name,
                    *from_ffmpeg ? from_ffmpeg : player->clip.failure.message);
}

/* The first picture has been read. */
static int play_pictures(struct player *player)
{
    struct pacer *pacer = &player->pacer;
    struct progress progress = {0};
    enum clip_step step = CLIP_PICTURE;
    enum icelcd_status status = pacer_start(pacer);

    if (!status && pacer->is_grey)
        status = icelcd_grey_start(pacer->lcd, player->scan_hz);
    stop_catch_signals();
    while (!status && step == CLIP_PICTURE && !stop_is_requested()) {
        const double duration_us =
            player->fps > 0 ? 1e6 / player->fps : player->picture.duration_us;

        status = pacer_show(pacer, duration_us, draw_picture, player);
        progress_update(&progress, pacer, player->is_repeating ? NULL : player->clip.file);
        if (!status && !stop_is_requested())
            step = next_picture(player);
    }
    progress_erase(&progress);

    /* Ctrl-C also stops the program that feeds a pipe, which is no fault of the clip. */
    const bool is_broken = step == CLIP_FAILED && !stop_is_requested();
    const int exit_status =
        is_broken && pacer->detaches ? CLI_OK : pacer_finish(pacer, player->cli, status);

    return !exit_status && is_broken ? report_bad_clip(player) : exit_status;
}

static bool open_clip(struct player *player, FILE *file)
{
    if (clip_open(&player->clip, file, &player->look))
        return true;
    if (!player->clip.is_foreign || !ffmpeg_start(&player->ffmpeg, file, player->name))
        return false;
    clip_close(&player->clip);
    return clip_open(&player->clip, player->ffmpeg.output, &player->look);
}

/* The screen's size may come from the board. If that is missing, opening it will say so. */
static enum icelcd_status choose_size(struct player *player)
{
    struct icelcd *lcd = player->cli->lcd;
    struct box *box = &player->box;

    icelcd_peek_settings(lcd);

    enum icelcd_status status = box_fit(lcd, box);

    if (box->keeps_screen || box->has_width || box->has_height)
        player->pacer.box = box;
    if (!status && player->pacer.box)
        status = icelcd_set_box(lcd, box->row, box->column, box->height_cells, box->width_cells);
    if (status)
        return status;
    player->look.width_dots = box->width_cells * ICELCD_CELL_WIDTH_DOTS;
    player->look.height_dots = box->height_cells * ICELCD_CELL_HEIGHT_DOTS;
    return ICELCD_OK;
}

/* The board stays closed until there is a good picture. */
static int play_file(struct player *player, FILE *file)
{
    const enum icelcd_status status = choose_size(player);

    if (status)
        return cli_check(player->cli, status);
    player->spool.look = &player->look;

    const bool has_picture = open_clip(player, file) && next_picture(player) == CLIP_PICTURE;
    const int exit_status = has_picture ? play_pictures(player) : report_bad_clip(player);

    clip_close(&player->clip);
    ffmpeg_stop(&player->ffmpeg);
    spool_close(&player->spool);
    return exit_status;
}

static ssize_t read_pipe(void *fd, char *bytes, size_t count)
{
    return await_input(*(int *)fd, AWAIT_FOR_EVER) ? read(*(int *)fd, bytes, count) : -1;
}

/* A pipe may keep the command waiting, and Ctrl-Z suspends its writer too. */
static int play_descriptor(struct player *player, int fd)
{
    struct stat kind;
    FILE *file = fstat(fd, &kind) == 0 && !S_ISREG(kind.st_mode)
                     ? fopencookie(&fd, "r", (cookie_io_functions_t){.read = read_pipe})
                     : fdopen(fd, "r");

    if (!file)
        return cli_fail("%s: cannot be read: %s", player->name, strerror(errno));

    const int exit_status = play_file(player, file);

    fclose(file);
    return exit_status;
}

static int run(struct cli *cli)
{
    const bool detaches = cli_option(cli, "detach") != NULL;
    struct player player = {.cli = cli, .repeats = cli_option(cli, "loop") && !detaches};

    if (cli->operand_count != 1)
        return cli_usage("play takes one file, or - for standard input");
    if (detaches && !cli_option(cli, "loop"))
        return cli_usage("--detach needs --loop, since the board repeats what it is left with");
    if (!cli_real_option(cli, "fps", PACER_MIN_FPS, PACER_MAX_FPS, &player.fps) ||
        !cli_real_option(cli, "scan-hz", PACER_MIN_SCAN_HZ, PACER_MAX_SCAN_HZ, &player.scan_hz) ||
        !read_look_options(cli, &player.look) || !box_read(cli, &player.box) ||
        !box_read_height(cli, &player.box))
        return CLI_USAGE;
    player.pacer =
        (struct pacer){.lcd = cli->lcd, .detaches = detaches, .is_grey = player.look.is_grey};
    if (strcmp(cli->operands[0], "-") == 0) {
        player.name = "standard input";
        if (isatty(STDIN_FILENO))
            return cli_usage("standard input is a terminal; pipe a clip in, or name a file");
        return play_descriptor(&player, STDIN_FILENO);
    }
    player.name = cli->operands[0];

    const int fd = open(player.name, O_RDONLY | O_CLOEXEC);

    if (fd < 0)
        return cli_fail("%s: cannot be opened: %s", player.name, strerror(errno));
    return play_descriptor(&player, fd);
}

const struct command command_play = {
    .name = "play",
    .operands = "FILE|-",
    .summary = "show a picture or a clip; dark is a lit dot",
    .options =
        {
            BOX_AT_OPTION,
            {"width", "N|rest", "the columns of its box (rest)"},
            {"height", "N", "the rows of its box (to the bottom)"},
            {"fps", "N", "frames a second, in place of the clip's own timing"},
            {"fit", "HOW", "contain (the default), cover or stretch"},
            {"threshold", "LEVEL", "greys below this, 1 to 255 or auto, are dark (128)"},
            {"dither", NULL, "show greys as patterns"},
            {"invert", NULL, "light the bright parts instead"},
            {"loop", NULL, "repeat until interrupted"},
            {"detach", NULL, "with --loop: let the board repeat it, and return"},
            {"grey", NULL, "show real greys (not yet seen on real glass)"},
            {"tone", "N", "with --grey: above 1 is darker, below it lighter"},
            {"levels", "LEVELS", "with --grey: stretch BLACK,WHITE, or auto"},
            {"scan-hz", "N", "with --grey: the glass's scans a second (84.4)"},
        },
    .reconnects = true,
    .run = run,
};
