/* YUV4MPEG2: a line of parameters, then for each frame a FRAME line and uncompressed planes. */
#include "host/cli/play/format.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_LINE_BYTES = 4096,
    DEFAULT_FRAME_US = 40000,
    MAX_FRAME_SECONDS = 3600,
    LIMITED_BLACK = 16,
    LIMITED_WHITE = 235,
};

struct layout {
    const char *name;
    uint32_t chroma_planes;
    uint32_t x_step; /* pixels for each chroma sample, as is the next */
    uint32_t y_step;
    bool has_alpha;
};

/* The default comes first. */
static const struct layout layouts[] = {
    {"420", 2, 2, 2, false},      {"420jpeg", 2, 2, 2, false}, {"420mpeg2", 2, 2, 2, false},
    {"420paldv", 2, 2, 2, false}, {"411", 2, 4, 1, false},     {"422", 2, 2, 1, false},
    {"444", 2, 1, 1, false},      {"444alpha", 2, 1, 1, true}, {"mono", 0, 1, 1, false},
};

enum range { RANGE_UNSTATED, RANGE_LIMITED, RANGE_FULL };

struct y4m {
    uint32_t width;
    uint32_t height;
    const struct layout *layout;
    enum range range;
    double frame_us;
    double pixel_aspect;
    uint8_t ink_of_sample[UINT8_MAX + 1];
    uint8_t row[CLIP_MAX_SIDE_PIXELS];
};

static bool read_line(struct clip *clip, char line[MAX_LINE_BYTES])
{
    for (size_t length = 0; length < MAX_LINE_BYTES; length++) {
        if (!clip_read(clip, &line[length], 1))
            return false;
        if (line[length] == '\n') {
            line[length] = '\0';
            return true;
        }
    }
    return clip_fail(clip, "a YUV4MPEG2 header line is longer than %d bytes", MAX_LINE_BYTES);
}

/* Returns what follows the digits and `terminator`, or NULL. */
static const char *parse_number(const char *text, char terminator, uint32_t *value)
{
    const char *digit = text;
    uint64_t number = 0;

    while (*digit >= '0' && *digit <= '9' && number <= UINT32_MAX)
        number = number * 10 + (uint64_t)(*digit++ - '0');
    *value = (uint32_t)number;
    return digit > text && *digit == terminator && number <= UINT32_MAX ? digit + 1 : NULL;
}

/* A zero on either side means unknown, and gives 0. */
static bool parse_ratio(const char *text, double *ratio)
{
    uint32_t above = 0;
    uint32_t below = 0;
    const char *rest = parse_number(text, ':', &above);

    if (!rest || !parse_number(rest, '\0', &below))
        return false;
    *ratio = below ? (double)above / below : 0;
    return true;
}

static bool take_layout(struct clip *clip, struct y4m *y4m, const char *name)
{
    for (size_t at = 0; at < sizeof layouts / sizeof *layouts; at++) {
        if (strcmp(layouts[at].name, name) == 0) {
            y4m->layout = &layouts[at];
            return true;
        }
    }
    return clip_fail(
        clip, "the YUV4MPEG2 layout '%.20s' is not an 8-bit one; give ffmpeg -pix_fmt gray", name);
}

static bool take_rate(struct clip *clip, struct y4m *y4m, double frames_per_second)
{
    if (frames_per_second == 0)
        return true;
    y4m->frame_us = 1e6 / frames_per_second;
    return y4m->frame_us <= MAX_FRAME_SECONDS * 1e6 ||
           clip_fail(clip, "a YUV4MPEG2 frame may last at most %d seconds", MAX_FRAME_SECONDS);
}

static bool take_parameter(struct clip *clip, struct y4m *y4m, const char *word)
{
    const char *value = word + 1;
    double rate = 0;
    bool is_good = true;

    if (*word == 'W' || *word == 'H')
        is_good = parse_number(value, '\0', *word == 'W' ? &y4m->width : &y4m->height) != NULL;
    else if (*word == 'F')
        is_good = parse_ratio(value, &rate) && take_rate(clip, y4m, rate);
    else if (*word == 'A')
        is_good = parse_ratio(value, &y4m->pixel_aspect);
    else if (*word == 'C')
        is_good = take_layout(clip, y4m, value);
    else if (strcmp(word, "XCOLORRANGE=FULL") == 0)
        y4m->range = RANGE_FULL;
    else if (strcmp(word, "XCOLORRANGE=LIMITED") == 0)
        y4m->range = RANGE_LIMITED;
    return is_good || clip_fail(clip, "the YUV4MPEG2 header has a bad parameter, '%.40s'", word);
}

/* As in ffmpeg, video that does not say is limited in range, and grey is full. */
static void tabulate_inks(struct y4m *y4m, const struct look *look)
{
    const bool is_full =
        y4m->range == RANGE_UNSTATED ? y4m->layout->chroma_planes == 0 : y4m->range == RANGE_FULL;
    const int black = is_full ? 0 : LIMITED_BLACK;
    const int steps = (is_full ? UINT8_MAX : LIMITED_WHITE) - black;

    for (int sample = 0; sample <= UINT8_MAX; sample++) {
        const int step = sample < black ? 0 : sample - black > steps ? steps : sample - black;

        y4m->ink_of_sample[sample] =
            ink_of_luma(look, (uint8_t)((step * UINT8_MAX + steps / 2) / steps));
    }
}

static bool open_y4m(struct clip *clip)
{
    struct y4m *y4m = clip->reader;
    char line[MAX_LINE_BYTES];
    char *rest = NULL;

    y4m->layout = &layouts[0];
    y4m->frame_us = DEFAULT_FRAME_US;
    if (!read_line(clip, line))
        return false;

    const char *word = strtok_r(line, " ", &rest);

    if (!word || strcmp(word, "YUV4MPEG2") != 0)
        return clip_fail(clip, "the header does not start with the word YUV4MPEG2");
    while ((word = strtok_r(NULL, " ", &rest)))
        if (!take_parameter(clip, y4m, word))
            return false;
    tabulate_inks(y4m, &clip->look);
    return clip_set_size(clip, y4m->width, y4m->height,
                         y4m->pixel_aspect > 0 ? y4m->pixel_aspect : 1, y4m->height);
}

static bool read_frame_line(struct clip *clip)
{
    char line[MAX_LINE_BYTES];
    const size_t word_bytes = strlen("FRAME");

    if (!clip_read(clip, line, word_bytes))
        return false;
    if (memcmp(line, "FRAME", word_bytes) == 0)
        return read_line(clip, line);
    return clip_fail(clip,
                     "the YUV4MPEG2 data is damaged: frame %" PRIu64 " does not start with FRAME",
                     clip->picture_count + 1);
}

static bool read_luma(struct clip *clip, struct y4m *y4m)
{
    for (uint32_t y = 0; y < y4m->height; y++) {
        struct pixel *pixels = clip->pixels + (size_t)y * y4m->width;

        if (!clip_read(clip, y4m->row, y4m->width))
            return false;
        for (uint32_t x = 0; x < y4m->width; x++)
            pixels[x] = (struct pixel){y4m->ink_of_sample[y4m->row[x]], UINT8_MAX};
    }
    return true;
}

static bool skip_chroma(struct clip *clip, struct y4m *y4m)
{
    const struct layout *layout = y4m->layout;
    const uint32_t width = (y4m->width + layout->x_step - 1) / layout->x_step;
    const uint32_t height = (y4m->height + layout->y_step - 1) / layout->y_step;

    for (uint32_t row = 0; row < layout->chroma_planes * height; row++)
        if (!clip_read(clip, y4m->row, width))
            return false;
    return true;
}

static bool read_alpha(struct clip *clip, struct y4m *y4m)
{
    for (uint32_t y = 0; y4m->layout->has_alpha && y < y4m->height; y++) {
        struct pixel *pixels = clip->pixels + (size_t)y * y4m->width;

        if (!clip_read(clip, y4m->row, y4m->width))
            return false;
        for (uint32_t x = 0; x < y4m->width; x++)
            pixels[x] = pixel_of(pixels[x].ink, y4m->row[x]);
    }
    return true;
}

static enum clip_step next_y4m(struct clip *clip, double *duration_us)
{
    struct y4m *y4m = clip->reader;

    if (clip_is_at_end(clip))
        return CLIP_END;
    if (!read_frame_line(clip) || !read_luma(clip, y4m) || !skip_chroma(clip, y4m) ||
        !read_alpha(clip, y4m))
        return CLIP_FAILED;
    clip_fit_pixels(clip, y4m->height);
    *duration_us = y4m->frame_us;
    return CLIP_PICTURE;
}

const struct format format_y4m = {
    .name = "YUV4MPEG2",
    .magic = "YUV4",
    .max_megapixels = 70,
    .reader_bytes = sizeof(struct y4m),
    .open = open_y4m,
    .next = next_y4m,
};
