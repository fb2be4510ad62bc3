#include "host/lib/scene/steps.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(ICELCD_MAX_PAGES *GEOMETRY_MAX_ROWS <= MOST_STEPS, "each line has a start");

static size_t line_end_bytes(const char *end)
{
    return end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0';
}

size_t count_lines(const char *text)
{
    size_t count = 0;

    for (; *text; count++) {
        text += strcspn(text, "\r\n");
        text += line_end_bytes(text);
    }
    return count;
}

char *cut_line(char *text)
{
    char *end = text + strcspn(text, "\r\n");
    char *next = end + line_end_bytes(end);

    *end = '\0';
    return next;
}

static bool open_pages(struct steps *steps, const char *text)
{
    const size_t rows = steps->part.box.height_cells;
    char *line = steps->lines = strdup(text);

    steps->line_count = count_lines(text);
    steps->count = (steps->line_count + rows - 1) / rows;
    if (!line || steps->count > ICELCD_MAX_PAGES)
        return false;
    for (size_t number = 0; number < steps->line_count; number++, line = cut_line(line))
        steps->starts[number] = (size_t)(line - steps->lines);
    return true;
}

static bool open_scroll(struct steps *steps, const char *text)
{
    if (marquee_typeset(&steps->screen, text, &steps->marquee))
        return false;
    steps->count = steps->marquee.count;
    return steps->count <= MOST_STEPS && steps->part.box.height_cells == 1;
}

static bool open_text(struct steps *steps)
{
    const struct part *part = &steps->part;
    struct text_content text;

    if (!content_read_text(steps->content, &text))
        return false;
    steps->align = text.align;
    steps->screen.drawing.modes.defined_slots = text.named_slots;
    for (size_t step = 0; step < MOST_STEPS; step++)
        steps->holds_us[step] = part->step_us + (step ? 0 : part->pause_us);
    return (part->kind == PART_SCROLL ? open_scroll : open_pages)(steps, text.text);
}

static bool open_pictures(struct steps *steps)
{
    for (size_t nth = 0; nth < content_picture_count(steps->content, &steps->part); nth++) {
        const struct picture_timing timing =
            content_picture_timing(steps->content, &steps->part, nth);

        if (timing.steps > MOST_STEPS - steps->count || timing.hold_us > ICELCD_MAX_HOLD_US)
            return false;
        for (uint32_t left = timing.steps; left > 0; left--) {
            steps->starts[steps->count] = nth;
            steps->holds_us[steps->count++] = timing.hold_us;
        }
    }
    return true;
}

struct steps *steps_open(const struct drawing *drawing, const struct part *part,
                         struct content content)
{
    struct steps *steps = calloc(1, sizeof *steps);

    if (!steps)
        return NULL;
    drawing_init(&steps->screen.drawing, drawing->geometry, drawing->rom);
    steps->part = *part;
    steps->content = content;
    if (content.bytes && (part_is_text(part) ? open_text : open_pictures)(steps) && steps->count)
        return steps;
    steps_close(steps);
    return NULL;
}

void steps_close(struct steps *steps)
{
    if (!steps)
        return;
    free(steps->marquee.cells);
    free(steps->lines);
    free(steps);
}

static void draw_page(struct steps *steps, size_t page)
{
    const struct cell_box box = steps->part.box;

    for (uint8_t row = 0; row < box.height_cells; row++) {
        const size_t line = page * box.height_cells + row;

        icelcd_field(&steps->screen, box.row + row, box.column, box.width_cells, steps->align,
                     line < steps->line_count ? steps->lines + steps->starts[line] : "");
    }
}

void steps_draw(struct steps *steps, size_t step)
{
    const struct part *part = &steps->part;

    if (part->kind == PART_SCROLL)
        marquee_draw(&steps->marquee, part->box, step, &steps->screen.drawing);
    else if (part->kind == PART_PAGES)
        draw_page(steps, step);
    else
        content_draw_picture(steps->content, part, steps->starts[step], &steps->screen.drawing);
}

size_t steps_character_at(const struct steps *steps, size_t step, size_t nth)
{
    if (steps->part.kind == PART_SCROLL)
        return marquee_position(&steps->marquee, steps->part.box, step, nth);
    return step * box_cells(steps->part.box) + nth;
}
