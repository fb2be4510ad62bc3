#include "sim/view/terminal.h"

#include "sim/view/mosaic.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"
#define SCROLL_EVERYTHING "\033[r"
#define ERASE_BELOW "\033[J"
#define ERASE_RIGHT "\033[K"

enum {
    REDRAW_MS = 30,        /* of wall time */
    FULL_REDRAW_MS = 1000, /* repairs what another program erased */
    PACE_MS = 1000,        /* over which the board's speed is measured */
    SLOW_PERCENT = 90,
    SCROLLING_LINES = 2, /* the least that is left to other programs */
    MOST_LINES = MOSAIC_MOST_LINES + 1,
    STATUS_BYTES = 128,
    USUAL_COLUMNS = 80,
    USUAL_LINES = 24,
};

struct instant {
    uint64_t wall_ms, board_ps;
};

struct terminal_view {
    const struct icelcd_model *model;
    bool is_terminal, can_draw;
    struct instant opened, paced;
    uint64_t speed_percent; /* of the true speed, lately */
    struct winsize window;
    struct mosaic mosaic;
    int reserved_lines; /* the mosaic's and the status line; 0 while printing text */
    uint64_t next_redraw_ms, next_full_redraw_ms;
    char drawn[MOST_LINES][MOSAIC_LINE_BYTES];

    char printed[LCD_TEXT_BYTES];
    uint64_t next_print_ps;

    /* Sent in one write, so that other programs' output cannot land inside the picture. */
    char output[(MOST_LINES + 1) * MOSAIC_LINE_BYTES];
    size_t output_bytes;
};

__attribute__((format(printf, 2, 3))) static void put(struct terminal_view *terminal,
                                                      const char *format, ...)
{
    char *end = terminal->output + terminal->output_bytes;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(end, sizeof terminal->output - terminal->output_bytes, format, arguments);
    va_end(arguments);
    terminal->output_bytes += strlen(end);
}

static void send_output(struct terminal_view *terminal)
{
    fwrite(terminal->output, 1, terminal->output_bytes, stderr);
    terminal->output_bytes = 0;
}

static const char *variable(const char *name)
{
    const char *value = getenv(name);

    return value ? value : "";
}

static enum mosaic_colours wanted_colours(void)
{
    const char *depth = variable("COLORTERM");

    if (*variable("NO_COLOR"))
        return MOSAIC_NO_COLOUR;
    return strcmp(depth, "truecolor") == 0 || strcmp(depth, "24bit") == 0 ? MOSAIC_TRUE_COLOUR
                                                                          : MOSAIC_256_COLOURS;
}

static void release_lines(struct terminal_view *terminal)
{
    if (terminal->reserved_lines)
        put(terminal, SAVE_CURSOR SCROLL_EVERYTHING RESTORE_CURSOR ERASE_BELOW);
    terminal->reserved_lines = 0;
}

static void reserve_lines(struct terminal_view *terminal)
{
    const int lines = terminal->mosaic.lines + 1;

    /* Index makes room below the cursor without moving it from its column. */
    for (int line = 0; line < lines; line++)
        put(terminal, "\033D");
    put(terminal, "\033[%dA" SAVE_CURSOR "\033[1;%dr" RESTORE_CURSOR, lines,
        terminal->window.ws_row - lines);
    terminal->reserved_lines = lines;
    terminal->next_full_redraw_ms = 0;
}

static void follow_window(struct terminal_view *terminal)
{
    struct winsize window = {0};

    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || !window.ws_row || !window.ws_col)
        window = (struct winsize){.ws_row = USUAL_LINES, .ws_col = USUAL_COLUMNS};
    if (window.ws_row == terminal->window.ws_row && window.ws_col == terminal->window.ws_col)
        return;
    terminal->window = window;
    release_lines(terminal);
    if (mosaic_fit(&terminal->mosaic, window.ws_col - 1, window.ws_row - 1 - SCROLLING_LINES))
        reserve_lines(terminal);
}

static uint64_t wall_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

struct terminal_view *terminal_view_open(const struct icelcd_model *model)
{
    struct terminal_view *terminal = calloc(1, sizeof *terminal);

    if (!terminal)
        return NULL;
    terminal->model = model;
    terminal->mosaic = (struct mosaic){.size = model->glass.size, .colours = wanted_colours()};
    terminal->is_terminal = isatty(STDERR_FILENO);
    terminal->can_draw = terminal->is_terminal && strcmp(variable("TERM"), "dumb") != 0;
    terminal->opened = terminal->paced = (struct instant){.wall_ms = wall_ms()};
    terminal->speed_percent = 100;
    terminal->next_print_ps = PS_PER_S;
    if (terminal->can_draw)
        follow_window(terminal);
    send_output(terminal);
    return terminal;
}

static void word_status(const struct terminal_view *terminal, const struct view_moment *moment,
                        char *text, size_t bytes)
{
    char slowness[STATUS_BYTES / 2] = "";

    if (terminal->speed_percent < SLOW_PERCENT)
        snprintf(slowness, sizeof slowness, "; this machine keeps only %u%% of true speed",
                 (unsigned)terminal->speed_percent);
    snprintf(text, bytes < STATUS_BYTES ? bytes : STATUS_BYTES,
             "%.1f s, %.0f frames/s, %" PRIu64 " violation%s%s",
             (double)moment->now_ps / (double)PS_PER_S, moment->frame_rate, moment->violations,
             moment->violations == 1 ? "" : "s", slowness);
}

static void compose_line(const struct terminal_view *terminal, const struct view_moment *moment,
                         const struct glass_picture *picture, int line,
                         char text[MOSAIC_LINE_BYTES])
{
    if (line < terminal->mosaic.lines)
        mosaic_line(&terminal->mosaic, picture, line, text);
    else
        word_status(terminal, moment, text, terminal->window.ws_col);
}

static void redraw(struct terminal_view *terminal, const struct view_moment *moment,
                   const struct glass_picture *picture, bool is_full)
{
    const int first_line = terminal->window.ws_row - terminal->reserved_lines + 1;

    for (int line = 0; line < terminal->reserved_lines; line++) {
        char text[MOSAIC_LINE_BYTES];

        compose_line(terminal, moment, picture, line, text);
        if (!is_full && strcmp(text, terminal->drawn[line]) == 0)
            continue;
        stpcpy(terminal->drawn[line], text);
        put(terminal, SAVE_CURSOR "\033[%dH%s" ERASE_RIGHT RESTORE_CURSOR, first_line + line, text);
    }
}

static void print_text(struct terminal_view *terminal, const struct view_moment *moment,
                       bool is_last)
{
    char text[LCD_TEXT_BYTES];
    char status[STATUS_BYTES];

    if (moment->now_ps < terminal->next_print_ps && !is_last)
        return;
    terminal->next_print_ps = moment->now_ps + PS_PER_S;
    model_text(terminal->model, text);
    if (strcmp(text, terminal->printed) == 0 && !is_last)
        return;
    stpcpy(terminal->printed, text);
    for (const char *row = text; *row; row = strchr(row, '\n') + 1)
        put(terminal, "|%.*s|\n", (int)strcspn(row, "\n"), row);
    word_status(terminal, moment, status, sizeof status);
    put(terminal, "%s\n", status);
}

/* Only on a terminal does the board follow the wall clock. False if it is too soon to tell. */
static bool measure_speed(struct terminal_view *terminal, struct instant from, struct instant to)
{
    if (!terminal->is_terminal || to.wall_ms < from.wall_ms + PACE_MS)
        return false;
    terminal->speed_percent =
        (to.board_ps - from.board_ps) / (PS_PER_MS / 100) / (to.wall_ms - from.wall_ms);
    return true;
}

void terminal_view_update(struct terminal_view *terminal, const struct view_moment *moment,
                          const struct glass_picture *picture)
{
    const uint64_t now_ms = wall_ms();
    const struct instant now = {now_ms, moment->now_ps};

    if (measure_speed(terminal, terminal->paced, now))
        terminal->paced = now;
    if (terminal->can_draw && now_ms >= terminal->next_redraw_ms) {
        follow_window(terminal);

        const bool is_full = now_ms >= terminal->next_full_redraw_ms;

        terminal->next_redraw_ms = now_ms + REDRAW_MS;
        if (is_full)
            terminal->next_full_redraw_ms = now_ms + FULL_REDRAW_MS;
        redraw(terminal, moment, picture, is_full);
    }
    if (!terminal->reserved_lines)
        print_text(terminal, moment, false);
    send_output(terminal);
}

void terminal_view_close(struct terminal_view *terminal, const struct view_moment *moment,
                         const struct glass_picture *picture)
{
    const int lines = terminal->reserved_lines;

    measure_speed(terminal, terminal->opened, (struct instant){wall_ms(), moment->now_ps});
    release_lines(terminal);
    /* A line's worth of spaces wraps only if another program left the cursor in mid-line. */
    if (lines)
        put(terminal, "%*s\r", terminal->window.ws_col, "");
    else
        print_text(terminal, moment, true);
    for (int line = 0; line < lines; line++) {
        compose_line(terminal, moment, picture, line, terminal->drawn[line]);
        put(terminal, "%s" ERASE_RIGHT "\n", terminal->drawn[line]);
    }
    send_output(terminal);
    free(terminal);
}
