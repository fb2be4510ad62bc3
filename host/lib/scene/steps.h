/* Draws each step of a moving part, on a blank screen of its own. */
#ifndef ICELCD_STEPS_H
#define ICELCD_STEPS_H

#include "host/lib/scene/content.h"
#include "host/lib/widgets/marquee.h"

enum { MOST_STEPS = ICELCD_MAX_SCROLL_CELLS + MARQUEE_GAP_CELLS };

struct steps {
    struct icelcd screen; /* a handle that is never opened */
    struct part part;
    struct content content;
    size_t count;
    uint32_t holds_us[MOST_STEPS];

    struct marquee marquee;
    enum icelcd_align align;
    char *lines; /* a copy of the text, with a zero byte for each line end */
    size_t line_count;
    size_t starts[MOST_STEPS]; /* each line's offset in `lines`, or each step's picture */
};

/* NULL if there is no memory, or the content is impossible or too long. */
struct steps *steps_open(const struct drawing *drawing, const struct part *part,
                         struct content content);
void steps_close(struct steps *steps);

/* Draw one step into steps->screen.drawing. */
void steps_draw(struct steps *steps, size_t step);

/* The index of the text's character that the box's nth cell shows at a step. */
size_t steps_character_at(const struct steps *steps, size_t step, size_t nth);

/* A line end at the very end starts no line. */
size_t count_lines(const char *text);

/* Turn the first line end into a zero byte, and return where the next line starts. */
char *cut_line(char *text);

#endif
