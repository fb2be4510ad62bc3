#include "host/cli/play/fitter.h"

#include <math.h>

/* Lengths on the glass are in dots, and count the gap of one dot between cells. */
static int position_on_glass(int dot, int cell_dots_long)
{
    return dot + dot / cell_dots_long;
}

static int glass_length(int dot_count, int cell_dots_long)
{
    return position_on_glass(dot_count - 1, cell_dots_long) + 1;
}

/* Centre the picture along one axis, with its edges on whole dots. */
static void lay_spans(struct span *spans, int dot_count, int cell_dots_long, uint32_t pixel_count,
                      double picture_length)
{
    const double length = fmax(1, round(picture_length));
    const double margin = floor((glass_length(dot_count, cell_dots_long) - length) / 2);

    for (int dot = 0; dot < dot_count; dot++) {
        const double position = position_on_glass(dot, cell_dots_long) - margin;

        spans[dot] = position < 0 || position >= length
                         ? (struct span){0, 0}
                         : (struct span){position * pixel_count / length,
                                         (position + 1) * pixel_count / length};
    }
}

static void lay_spans_dot_for_dot(struct span *spans, int dot_count)
{
    for (int dot = 0; dot < dot_count; dot++)
        spans[dot] = (struct span){dot, dot + 1};
}

void fitter_start(struct fitter *fitter, const struct look *look, uint32_t width, uint32_t height,
                  double pixel_aspect)
{
    *fitter = (struct fitter){.look = *look, .source_width = width};
    if (width == (uint32_t)look->width_dots && height == (uint32_t)look->height_dots) {
        lay_spans_dot_for_dot(fitter->columns, look->width_dots);
        lay_spans_dot_for_dot(fitter->rows, look->height_dots);
        return;
    }

    const double true_width = width * pixel_aspect;
    double x_scale = glass_length(look->width_dots, ICELCD_CELL_WIDTH_DOTS) / true_width;
    double y_scale = glass_length(look->height_dots, ICELCD_CELL_HEIGHT_DOTS) / (double)height;

    if (look->fit != FIT_STRETCH)
        x_scale = y_scale =
            look->fit == FIT_COVER ? fmax(x_scale, y_scale) : fmin(x_scale, y_scale);
    lay_spans(fitter->columns, look->width_dots, ICELCD_CELL_WIDTH_DOTS, width,
              true_width * x_scale);
    lay_spans(fitter->rows, look->height_dots, ICELCD_CELL_HEIGHT_DOTS, height, height * y_scale);
}

/* Add the means over the span, in which the pixels at its ends count in part. */
static void add_span(struct fitter *fitter, int dot, const struct pixel *pixels, struct span span,
                     double weight)
{
    if (span.to <= span.from)
        return;

    const uint32_t first = (uint32_t)span.from;
    const uint32_t end = (uint32_t)span.to;
    const struct pixel last = end < fitter->source_width ? pixels[end] : (struct pixel){0};
    const double before = span.from - first;
    const double after = span.to - end;
    uint32_t ink = 0;
    uint32_t cover = 0;

    for (uint32_t x = first; x < end; x++) {
        ink += pixels[x].ink;
        cover += pixels[x].cover;
    }
    weight /= span.to - span.from;
    fitter->sums.inks[dot] += weight * (ink - before * pixels[first].ink + after * last.ink);
    fitter->sums.covers[dot] +=
        weight * (cover - before * pixels[first].cover + after * last.cover);
}

void fitter_add_row(struct fitter *fitter, uint32_t y, const struct pixel *pixels)
{
    const int width_dots = fitter->look.width_dots;

    for (int dot_y = 0; dot_y < fitter->look.height_dots; dot_y++) {
        const struct span row = fitter->rows[dot_y];
        const double overlap = fmin(row.to, y + 1) - fmax(row.from, y);

        for (int dot_x = 0; overlap > 0 && dot_x < width_dots; dot_x++)
            add_span(fitter, dot_y * width_dots + dot_x, pixels, fitter->columns[dot_x],
                     overlap / (row.to - row.from));
    }
}

bool fitter_reaches(const struct fitter *fitter, int dot)
{
    return fitter->columns[dot % fitter->look.width_dots].to > 0 &&
           fitter->rows[dot / fitter->look.width_dots].to > 0;
}
