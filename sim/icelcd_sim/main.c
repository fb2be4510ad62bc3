/* icelcd-sim: sets the board up, runs COMMAND, and writes what was asked for. */
#include "host/shared/bitstream.h"
#include "host/shared/descriptors.h"
#include "host/shared/installed.h"
#include "sim/common/expectation.h"
#include "sim/common/frame_meter.h"
#include "sim/common/messages.h"
#include "sim/common/output_file.h"
#include "sim/icelcd_sim/flash_file.h"
#include "sim/icelcd_sim/supervisor.h"

#include <errno.h>
#include <inttypes.h>

struct run {
    struct options options;
    struct board board;
    struct usb_bus bus;
    struct frame_meter meter;
    struct view *view;
    struct sim_expectation expectation;
    FILE *trace_file, *screen_file;
    uint8_t bitstream[BITSTREAM_MOST_BYTES];
};

static struct view_moment moment_of(const struct run *run)
{
    const struct board *board = &run->board;

    return (struct view_moment){
        .now_ps = board->now_ps,
        .backlight = wiring_backlight(&board->wiring, board->now_ps),
        .frame_rate = frame_meter_recent_rate(&run->meter, board->now_ps),
        .violations = board->verdict.violations,
    };
}

static void on_tick(void *context)
{
    const struct run *run = context;
    const struct view_moment moment = moment_of(run);

    view_update(run->view, &moment);
}

static void on_operation(void *context, const struct lcd_operation *operation)
{
    frame_meter_feed(&((struct run *)context)->meter, operation);
}

static void on_report(void *context, const char *line)
{
    (void)context;
    sim_complain("%s", line);
}

/* The design itself is built in. Its bitstream is there for programmers to read and write. */
static bool fill_flash(struct run *run)
{
    static const uint8_t other_bitstream[] = {0xFF, 0x00, 0x00, 0xFF, 0x7E,
                                              0xAA, 0x99, 0x7E, 0x01, 0x06};
    const struct options *options = &run->options;
    struct board *board = &run->board;
    char path[PATH_MAX] = INSTALLED_BITSTREAM;
    FILE *file = installed_path(INSTALLED_BITSTREAM, path) ? fopen(path, "rbe") : NULL;

    if (file) {
        board->bitstream = run->bitstream;
        board->bitstream_bytes = fread(run->bitstream, 1, sizeof run->bitstream, file);
        fclose(file);
    } else if (options->flash_path) {
        sim_complain("--flash needs %s; run 'make bitstream'", path);
        return false;
    }
    if (options->state == BOARD_BLANK)
        board->design = DESIGN_NONE;
    else if (options->state == BOARD_OTHER_DESIGN)
        flash_chip_fill(&board->flash, other_bitstream, sizeof other_bitstream);
    else
        flash_chip_fill(&board->flash, board->bitstream, board->bitstream_bytes);
    return !options->flash_path || flash_file_load(options->flash_path, board);
}

static bool set_up(struct run *run)
{
    const struct options *options = &run->options;
    struct board *board = &run->board;

    run->expectation.path = options->expect_path;
    if (!sim_expectation_load(&run->expectation) ||
        !output_file_create(options->trace_path, &run->trace_file) ||
        !output_file_create(options->screen_path, &run->screen_file))
        return false;
    if (!sim_setup_export(&options->setup.spec) ||
        !board_init(board, &options->setup.spec, options->seed, run->trace_file)) {
        sim_complain("out of memory");
        return false;
    }
    board->context = run;
    board->on_operation = on_operation;
    board->on_tick = on_tick;
    board->verdict.on_report = on_report;
    board->keys = options->keys;
    board->runs_every_clock = options->runs_every_clock;
    for (size_t at = 0; at < options->fault_count; at++)
        board_add_fault(board, options->faults[at]);
    if (!fill_flash(run))
        return false;

    usb_bus_init(&run->bus, board);
    run->bus.is_absent = options->state == BOARD_ABSENT;
    run->bus.denies_access = options->state == BOARD_LOCKED;
    if (options->state == BOARD_UNNAMED)
        run->bus.product = "Dual RS232-HS";
    if (options->state == BOARD_CROWDED)
        run->bus.neighbour_product = "Dual RS232-HS";
    if (options->state == BOARD_TWINS)
        run->bus.neighbour_product = run->bus.product;
    run->view = view_open(&options->view, &board->wiring.model);
    return run->view;
}

static void print_framed(const char *rows, int columns)
{
    char dashes[LCD_MOST_COLUMNS];

    memset(dashes, '-', sizeof dashes);
    fprintf(stderr, "+%.*s+\n", columns, dashes);
    for (; *rows; rows = strchr(rows, '\n') + 1)
        fprintf(stderr, "|%.*s|\n", (int)strcspn(rows, "\n"), rows);
    fprintf(stderr, "+%.*s+\n", columns, dashes);
}

static void print_verdict(const struct board *board)
{
    const struct verdict *verdict = &board->verdict;
    char violations[48] = "no violations";
    char excused[64] = "";

    if (verdict->violations)
        snprintf(violations, sizeof violations, "%" PRIu64 " violation%s", verdict->violations,
                 verdict->violations == 1 ? "" : "s");
    if (verdict->excused_violations)
        snprintf(excused, sizeof excused, ", apart from %" PRIu64 " caused by injected faults",
                 verdict->excused_violations);
    sim_complain("%s in %.1f ms of board time%s", violations,
                 (double)board->now_ps / (double)PS_PER_MS, excused);
}

static void warn_of_events_to_come(const struct board *board)
{
    for (size_t at = 0; at < board->injection.count; at++)
        if (!board->injection.faults[at].has_begun)
            sim_complain("the run ended before the fault %s was due; --run-ms makes it longer",
                         fault_name(board->injection.faults[at].fault.kind));
    for (size_t at = 0; at < board->keys.count; at++) {
        if (board->keys.presses[at].start_ps > board->now_ps) {
            sim_complain("the run ended before a key press was due; --run-ms makes it longer");
            break;
        }
    }
}

/* False if a file could not be written, or the screen is not as expected. */
static bool report(struct run *run)
{
    const struct options *options = &run->options;
    struct board *board = &run->board;
    const struct view_moment last = moment_of(run);
    const bool shows_screen = !options->view.in_terminal && !options->view.png_path &&
                              !options->view.gif_path && !run->trace_file && !run->screen_file &&
                              !options->expect_path;
    char rows[LCD_TEXT_BYTES];
    bool is_written = view_close(run->view, &last);

    model_text(&board->wiring.model, rows);
    if (run->screen_file)
        fputs(rows, run->screen_file);
    trace_end(&board->wiring.trace, board->now_ps);
    is_written &= output_file_close(options->screen_path, run->screen_file, true);
    is_written &= output_file_close(options->trace_path, run->trace_file, true);
    is_written &= !options->flash_path || flash_file_save(options->flash_path, board);

    if (shows_screen)
        print_framed(rows, options->setup.spec.size.columns);
    warn_of_events_to_come(board);
    verdict_sum_up(&board->verdict);
    if (shows_screen || board->verdict.violations || board->verdict.excused_violations)
        print_verdict(board);
    return sim_expectation_is_met(&run->expectation, &board->wiring.model) && is_written;
}

static int simulate(char **words)
{
    static struct run run;
    int exit_status = options_parse(words, &run.options);

    if (exit_status != OPTIONS_OK)
        return exit_status;
    if (!set_up(&run))
        return SIM_EXIT_FAILURE;
    exit_status = supervise(&run.bus, &run.options);
    if (!report(&run) && !exit_status)
        exit_status = SIM_EXIT_FAILURE;
    if (run.board.verdict.violations && !exit_status)
        exit_status = SIM_EXIT_VIOLATION;
    board_free(&run.board);
    return exit_status;
}

int main(int argc, char **argv)
{
    descriptors_fill_closed();

    const int exit_status = simulate(argv + (argc > 0));

    if (fflush(stdout) == 0 && !ferror(stdout))
        return exit_status;
    sim_complain("cannot write the output: %s", strerror(errno));
    return exit_status ? exit_status : SIM_EXIT_FAILURE;
}
