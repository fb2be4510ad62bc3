#include "sim/view/recorder.h"

#include "sim/model/look.h"

#include <errno.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

/* A GIF counts time in these. */
#define TICK_PS (10 * PS_PER_MS)

enum {
    PITCH = RECORDER_PITCH_PIXELS,
    TICKS_A_SECOND = 100,
    SHORTEST_TICKS = 4,
    LAST_IMAGE_TICKS = 100, /* at least, before the loop starts again */
    SHADES = 10,
    BACKLIGHT_STEP = 17, /* each new level costs a whole image */
    PALETTE_BITS = 4,
    FIRST_SHADE = LOOK_PART_COUNT, /* in the palette, after the parts */
    UNCHANGED = LOOK_OUTSIDE,
    MOST_WIDTH_PIXELS = (PICTURE_MOST_WIDTH + 2 * LOOK_MARGIN_X) * PITCH,
};

/* In dot pitches from the image's corner; `right` and `bottom` lie just outside. */
struct box {
    int left, top, right, bottom;
};

struct recorder {
    FILE *file;
    GifFileType *gif;
    const struct lcd_size *size;
    int error; /* errno from the first write that failed */
    uint64_t bytes;

    /* An image is written once the next has come and its duration is known. Both hold shades. */
    struct glass_picture written, waiting;
    bool has_written, has_waiting;
    uint64_t waiting_tick;
    uint64_t next_tick;
};

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
    struct recorder *recorder = gif->UserData;

    if (!recorder->error && fwrite(bytes, 1, (size_t)count, recorder->file) != (size_t)count)
        recorder->error = errno;
    recorder->bytes += (uint64_t)count;
    return count;
}

static void check(struct recorder *recorder, int result)
{
    /* With write_bytes() taking all it is given, only an allocation can fail. */
    if (result == GIF_ERROR && !recorder->error)
        recorder->error = ENOMEM;
}

struct recorder *recorder_open(FILE *file, const struct lcd_size *size)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    struct recorder *recorder = calloc(1, sizeof *recorder);
    GifFileType *gif = recorder ? EGifOpen(recorder, write_bytes, NULL) : NULL;

    if (!gif) {
        free(recorder);
        return NULL;
    }
    recorder->file = file;
    recorder->gif = gif;
    recorder->size = size;
    EGifSetGifVersion(gif, true);
    check(recorder, EGifPutScreenDesc(gif, look_width(size) * PITCH, look_height(size) * PITCH,
                                      PALETTE_BITS, 0, NULL));
    check(recorder, EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
    check(recorder, EGifPutExtensionBlock(gif, sizeof application - 1, application));
    check(recorder, EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever));
    check(recorder, EGifPutExtensionTrailer(gif));
    return recorder;
}

static bool dot_changed(const struct recorder *recorder, int x, int y)
{
    return recorder->waiting.darkness[y][x] != recorder->written.darkness[y][x];
}

/* Never empty, since an image must have a pixel. */
static struct box changed_box(const struct recorder *recorder)
{
    struct box box = {.left = PICTURE_MOST_WIDTH, .top = PICTURE_MOST_HEIGHT};

    for (int y = 0; y < picture_height(recorder->size); y++) {
        for (int x = 0; x < picture_width(recorder->size); x++) {
            if (!dot_changed(recorder, x, y))
                continue;
            box.left = x < box.left ? x : box.left;
            box.top = y < box.top ? y : box.top;
            box.right = x < box.right ? box.right : x + 1;
            box.bottom = y + 1;
        }
    }
    if (box.right == 0)
        box = (struct box){.right = 1, .bottom = 1};
    return (struct box){box.left + LOOK_MARGIN_X, box.top + LOOK_MARGIN_Y,
                        box.right + LOOK_MARGIN_X, box.bottom + LOOK_MARGIN_Y};
}

static GifPixelType pixel_at(const struct recorder *recorder, bool is_whole, int x, int y)
{
    const int dot_x = x / PITCH - LOOK_MARGIN_X;
    const int dot_y = y / PITCH - LOOK_MARGIN_Y;

    if (x % PITCH < PITCH - 1 && y % PITCH < PITCH - 1 &&
        picture_has_dot_at(recorder->size, dot_x, dot_y) &&
        (is_whole || dot_changed(recorder, dot_x, dot_y)))
        return FIRST_SHADE + recorder->waiting.darkness[dot_y][dot_x];
    if (!is_whole)
        return UNCHANGED;
    return (GifPixelType)look_part_at(recorder->size, (x + 0.5) / PITCH, (y + 0.5) / PITCH);
}

static void start_image(struct recorder *recorder, struct box box, uint64_t ticks)
{
    const GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT, .DelayTime = (int)ticks, .TransparentColor = UNCHANGED};
    const uint8_t backlight = recorder->waiting.backlight;
    GifByteType extension[4];
    GifColorType colours[1 << PALETTE_BITS] = {0};
    const ColorMapObject palette = {
        .ColorCount = 1 << PALETTE_BITS, .BitsPerPixel = PALETTE_BITS, .Colors = colours};

    for (int index = 0; index < FIRST_SHADE + SHADES; index++) {
        const int darkness = (index - FIRST_SHADE) * PICTURE_DARKEST / (SHADES - 1);
        const struct colour colour = index < FIRST_SHADE
                                         ? look_part_colour((enum look_part)index, backlight)
                                         : look_dot_colour((uint8_t)darkness, backlight);

        colours[index] = (GifColorType){colour.red, colour.green, colour.blue};
    }
    check(recorder, EGifPutExtension(recorder->gif, GRAPHICS_EXT_FUNC_CODE,
                                     (int)EGifGCBToExtension(&control, extension), extension));
    check(recorder, EGifPutImageDesc(recorder->gif, box.left * PITCH, box.top * PITCH,
                                     (box.right - box.left) * PITCH, (box.bottom - box.top) * PITCH,
                                     false, &palette));
}

static void write_waiting(struct recorder *recorder, uint64_t ticks)
{
    const bool is_whole =
        !recorder->has_written || recorder->waiting.backlight != recorder->written.backlight;
    const struct box box =
        is_whole ? (struct box){0, 0, look_width(recorder->size), look_height(recorder->size)}
                 : changed_box(recorder);
    const int width = (box.right - box.left) * PITCH;
    GifPixelType line[MOST_WIDTH_PIXELS];

    start_image(recorder, box, ticks);
    for (int y = box.top * PITCH; y < box.bottom * PITCH && !recorder->error; y++) {
        for (int x = 0; x < width; x++)
            line[x] = pixel_at(recorder, is_whole, box.left * PITCH + x, y);
        check(recorder, EGifPutLine(recorder->gif, line, width));
    }
    recorder->written = recorder->waiting;
    recorder->has_written = true;
}

static int rounded_steps(int value, int step)
{
    return (value + step / 2) / step;
}

/* Start a new image if the picture looks any different. */
static void take_picture(struct recorder *recorder, uint64_t tick,
                         const struct glass_picture *picture)
{
    struct glass_picture shades = {
        .backlight = (uint8_t)(rounded_steps(picture->backlight, BACKLIGHT_STEP) * BACKLIGHT_STEP)};
    const uint64_t bytes_before = recorder->bytes;
    const uint64_t ticks = tick - recorder->waiting_tick;

    for (int y = 0; y < picture_height(recorder->size); y++)
        for (int x = 0; x < picture_width(recorder->size); x++)
            shades.darkness[y][x] =
                (uint8_t)rounded_steps(picture->darkness[y][x], PICTURE_DARKEST / (SHADES - 1));
    recorder->next_tick = tick + SHORTEST_TICKS;
    if (recorder->has_waiting && memcmp(&shades, &recorder->waiting, sizeof shades) == 0 &&
        ticks < UINT16_MAX / 2)
        return;
    if (recorder->has_waiting && ticks > 0)
        write_waiting(recorder, ticks < SHORTEST_TICKS ? SHORTEST_TICKS : ticks);
    recorder->waiting = shades;
    recorder->waiting_tick = tick;
    recorder->has_waiting = true;

    /* The time that those bytes take at the allowed rate, rounded up. */
    const uint64_t paid_tick =
        tick + (recorder->bytes - bytes_before) * TICKS_A_SECOND / RECORDER_BYTES_A_SECOND + 1;

    if (paid_tick > recorder->next_tick)
        recorder->next_tick = paid_tick;
}

void recorder_update(struct recorder *recorder, uint64_t now_ps,
                     const struct glass_picture *picture)
{
    if (now_ps / TICK_PS >= recorder->next_tick && !recorder->error)
        take_picture(recorder, now_ps / TICK_PS, picture);
}

bool recorder_close(struct recorder *recorder, uint64_t now_ps, const struct glass_picture *last)
{
    take_picture(recorder, now_ps / TICK_PS, last);

    const uint64_t ticks = now_ps / TICK_PS - recorder->waiting_tick;

    write_waiting(recorder, ticks < LAST_IMAGE_TICKS ? LAST_IMAGE_TICKS : ticks);
    check(recorder, EGifCloseFile(recorder->gif, NULL));

    const int error = recorder->error;

    free(recorder);
    errno = error;
    return error == 0;
}
