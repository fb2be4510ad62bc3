#include "sim/view/view.h"

#include "sim/common/messages.h"
#include "sim/view/recorder.h"
#include "sim/view/snapshot.h"
#include "sim/view/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct view {
    struct view_options options;
    struct crystal crystal;
    FILE *png_file, *gif_file;
    struct recorder *recorder;
    struct terminal_view *terminal;
};

static bool cannot_write(const char *path)
{
    sim_complain("cannot write %s: %s", path, strerror(errno));
    return false;
}

static bool create(const char *path, FILE **file)
{
    if (path)
        *file = fopen(path, "wbe");
    return !path || *file || cannot_write(path);
}

static bool finish(const char *path, FILE *file, bool is_written)
{
    if (!is_written)
        cannot_write(path);
    if (fclose(file) != 0 && is_written)
        return cannot_write(path);
    return is_written;
}

static void abandon(struct view *view)
{
    if (view->recorder)
        recorder_close(view->recorder, 0, &view->crystal.picture);
    if (view->gif_file)
        fclose(view->gif_file);
    if (view->png_file)
        fclose(view->png_file);
    free(view);
}

static bool allocated(const void *part)
{
    if (!part)
        sim_complain("out of memory");
    return part;
}

static bool open_parts(struct view *view)
{
    const struct view_options *options = &view->options;

    if (!create(options->png_path, &view->png_file) || !create(options->gif_path, &view->gif_file))
        return false;
    if (view->gif_file) {
        view->recorder = recorder_open(view->gif_file, options->glass.size);
        if (!allocated(view->recorder))
            return false;
    }
    if (options->in_terminal)
        view->terminal = terminal_view_open(options->glass);
    return !options->in_terminal || allocated(view->terminal);
}

struct view *view_open(const struct view_options *options)
{
    struct view *view = calloc(1, sizeof *view);

    if (!allocated(view))
        return NULL;
    view->options = *options;
    view->crystal.size = options->glass.size;
    view->crystal.lag_ms = options->lag_ms;
    if (open_parts(view))
        return view;
    abandon(view);
    return NULL;
}

static const struct glass_picture *look(struct view *view, const struct view_moment *moment,
                                        bool is_last)
{
    struct lcd_dots dots;

    lcd_glass_dots(view->options.glass, moment->lcd, moment->now_ps, &dots);
    crystal_drive(&view->crystal, moment->now_ps, &dots, is_last);
    view->crystal.picture.backlight = moment->backlight;
    return &view->crystal.picture;
}

void view_update(struct view *view, const struct view_moment *moment)
{
    if (!view->recorder && !view->terminal && !view->options.lag_ms)
        return;

    const struct glass_picture *picture = look(view, moment, false);

    if (view->recorder)
        recorder_update(view->recorder, moment->now_ps, picture);
    if (view->terminal)
        terminal_view_update(view->terminal, moment, picture);
}

bool view_close(struct view *view, const struct view_moment *last)
{
    const struct view_options *options = &view->options;
    const struct glass_picture *picture = look(view, last, true);
    bool is_written = true;

    if (view->terminal)
        terminal_view_close(view->terminal, last, picture);
    if (view->recorder)
        is_written &= finish(options->gif_path, view->gif_file,
                             recorder_close(view->recorder, last->now_ps, picture));
    if (view->png_file)
        is_written &= finish(options->png_path, view->png_file,
                             snapshot_write(view->png_file, options->glass.size, picture));
    free(view);
    return is_written;
}
