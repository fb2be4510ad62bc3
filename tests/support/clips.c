#include "tests/support/clips.h"

#include "host/lib/display/geometry.h"

#include <stdlib.h>
#include <string.h>

const struct look plain_look = {.width_dots = CLIP_TEST_WIDTH,
                                .height_dots = CLIP_TEST_HEIGHT,
                                .threshold = DEFAULT_THRESHOLD,
                                .white_luma = UINT8_MAX,
                                .tone = 1};

const struct reading *read_clip(const void *bytes, size_t count, const struct look *look)
{
    static struct reading reading;
    static struct clip clip;
    static struct picture picture;
    FILE *file = fmemopen(NULL, count + 1, "w+b");

    if (!file || fwrite(bytes, 1, count, file) != count || fseek(file, 0, SEEK_SET) != 0)
        abort();
    reading = (struct reading){.last_step = CLIP_FAILED};
    if (clip_open(&clip, file, look))
        while ((reading.last_step = clip_next(&clip, &picture)) == CLIP_PICTURE)
            if (reading.picture_count++ < KEPT_PICTURES)
                reading.pictures[reading.picture_count - 1] = picture;
    reading.failure = clip.failure;
    clip_close(&clip);
    fclose(file);
    return &reading;
}

void fuzz_clip(const char *prefix, const uint8_t *bytes, size_t count)
{
    if (count == 0)
        return;

    const unsigned options = bytes[0];
    const struct geometry geometry = geometry_of((options >> 4) % GEOMETRY_USUAL_CODES);
    const struct look look = {
        .width_dots = geometry.columns * ICELCD_CELL_WIDTH_DOTS,
        .height_dots = geometry.rows * ICELCD_CELL_HEIGHT_DOTS,
        .fit = (enum fit)((options >> 2 & 3) % 3),
        .threshold = DEFAULT_THRESHOLD,
        .dither = options & 2,
        .invert = options & 1,
        .choosing = (enum choosing)(count % 3),
        .is_grey = options >> 4 >= 11,
        .white_luma = UINT8_MAX,
        .tone = 1,
    };
    const size_t clip_bytes = strlen(prefix) + count - 1;
    char *clip = malloc(clip_bytes + 1);

    if (!clip)
        abort();
    memcpy(stpcpy(clip, prefix), bytes + 1, count - 1);

    const struct reading *reading = read_clip(clip, clip_bytes, &look);
    const bool has_message = reading->failure.message[0] != '\0';

    if (has_message != (reading->last_step == CLIP_FAILED) ||
        !(has_message || reading->picture_count))
        abort();
    free(clip);
}

bool test_card_is_lit(int x, int y)
{
    return (x * x + 3 * y * y + x * y + x) % 7 < 3;
}

int test_card_errors(const struct picture *picture)
{
    int errors = 0;

    for (int at = 0; at < CLIP_TEST_WIDTH * CLIP_TEST_HEIGHT; at++)
        errors += picture->dots[at] != test_card_is_lit(at % CLIP_TEST_WIDTH, at / CLIP_TEST_WIDTH);
    return errors;
}

int lit_dot_count(const struct picture *picture)
{
    int count = 0;

    for (int at = 0; at < CLIP_TEST_WIDTH * CLIP_TEST_HEIGHT; at++)
        count += picture->dots[at];
    return count;
}
