#include "sim/view/view.h"

#include "sim/common/messages.h"
#include "sim/common/output_file.h"
#include "sim/model/snapshot.h"
#include "sim/view/recorder.h"
#include "sim/view/terminal.h"

#include <stdlib.h>
#include <string.h>

#define LONGEST_WAIT_PS (40 * PS_PER_MS)

struct view {
    struct view_options options;
    struct icelcd_model *model;
    struct glass_picture picture;
    struct lcd_crystal crystal;
    struct lcd_dots last_dots;
    bool shows_last_dots;
    uint64_t shown_ps;
    FILE *png_file, *gif_file;
    struct recorder *recorder;
    struct terminal_view *terminal;
};

static void abandon(struct view *view)
{
    if (view->recorder)
        recorder_close(view->recorder, 0, &view->picture);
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

    if (!output_file_create(options->png_path, &view->png_file) ||
        !output_file_create(options->gif_path, &view->gif_file))
        return false;
    if (view->gif_file) {
        view->recorder = recorder_open(view->gif_file, view->model->glass.size);
        if (!allocated(view->recorder))
            return false;
    }
    if (options->in_terminal)
        view->terminal = terminal_view_open(view->model);
    return !options->in_terminal || allocated(view->terminal);
}

struct view *view_open(const struct view_options *options, struct icelcd_model *model)
{
    struct view *view = calloc(1, sizeof *view);

    if (!allocated(view))
        return NULL;
    view->options = *options;
    view->model = model;
    view->crystal.lag_ps = options->lag_ps;
    if (!open_parts(view)) {
        abandon(view);
        return NULL;
    }
    if (options->is_grey)
        model->crystal = &view->crystal;
    return view;
}

/* Waits briefly for the dots to hold still, so as not to catch a frame half written. */
static void look_at_whole_frames(struct view *view, uint64_t now_ps, bool is_last)
{
    struct lcd_dots dots;

    lcd_glass_dots(view->model->glass, view->model->halves, now_ps, &dots);

    const bool holds_still = memcmp(&dots, &view->last_dots, sizeof dots) == 0;

    view->last_dots = dots;
    view->shows_last_dots &= holds_still;
    if (!holds_still && !is_last && now_ps - view->shown_ps < LONGEST_WAIT_PS)
        return;
    if (!view->shows_last_dots)
        picture_set_dots(&view->picture, view->model->glass.size, &dots);
    view->shows_last_dots = true;
    view->shown_ps = now_ps;
}

static const struct glass_picture *look(struct view *view, const struct view_moment *moment,
                                        bool is_last)
{
    if (view->options.is_grey) {
        model_scan_until(view->model, moment->now_ps);
        picture_set_levels(&view->picture, view->model->glass.size, &view->crystal);
    } else {
        look_at_whole_frames(view, moment->now_ps, is_last);
    }
    view->picture.backlight = moment->backlight;
    return &view->picture;
}

void view_update(struct view *view, const struct view_moment *moment)
{
    if (!view->recorder && !view->terminal)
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
        is_written &= output_file_close(options->gif_path, view->gif_file,
                                        recorder_close(view->recorder, last->now_ps, picture));
    if (view->png_file)
        is_written &=
            output_file_close(options->png_path, view->png_file,
                              snapshot_write(view->png_file, view->model->glass.size, picture));
    if (options->is_grey)
        view->model->crystal = NULL;
    free(view);
    return is_written;
}
