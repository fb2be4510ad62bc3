/* JPEG through libjpeg, which shrinks a large picture as it decodes. */
#include "host/cli/play/exif.h"
#include "host/cli/play/format.h"

#include <jpeglib.h>
#include <setjmp.h>

/* After jpeglib.h, whose configuration decides which codes there are. */
#include <jerror.h>

enum {
    INPUT_BYTES = 16384,
    MAX_SCANS = 100,                 /* each costs a pass over the picture, and ten are usual */
    MAX_PROGRESSIVE_MEGAPIXELS = 70, /* since those are held whole */
    ENOUGH_SIDE_PIXELS = 512,        /* more than any glass has dots */
    EXIF_MARKER = JPEG_APP0 + 1,
    CMYK_BYTES = 4,
};

struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct turn turn;
    uint8_t input[INPUT_BYTES];
    uint8_t segment[UINT16_MAX];
    uint8_t row[CLIP_MAX_SIDE_PIXELS * CMYK_BYTES];
};

static _Noreturn void give_up(const struct clip *clip)
{
    longjmp(((struct jpeg_reader *)clip->reader)->escape, 1);
}

static _Noreturn void on_error(j_common_ptr jpeg)
{
    struct clip *clip = jpeg->client_data;
    char reason[JMSG_LENGTH_MAX];

    jpeg->err->format_message(jpeg, reason);
    (void)clip_fail(clip, "the JPEG data is damaged, or of a rare kind: %s", reason);
    give_up(clip);
}

/* Most warnings are harmless, but after these libjpeg would make up the rest of the picture. */
static void on_message(j_common_ptr jpeg, int level)
{
    const int code = jpeg->err->msg_code;

    if (level < 0 &&
        (code == JWRN_HIT_MARKER || code == JWRN_MUST_RESYNC || code == JWRN_HUFF_BAD_CODE))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    struct clip *clip = jpeg->client_data;

    if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS) {
        (void)clip_fail(clip, "a JPEG may have at most %d scans", MAX_SCANS);
        give_up(clip);
    }
}

static void do_nothing(j_decompress_ptr jpeg)
{
    (void)jpeg;
}

static boolean refill(j_decompress_ptr jpeg)
{
    struct clip *clip = jpeg->client_data;
    struct jpeg_reader *reader = clip->reader;

    reader->source.next_input_byte = reader->input;
    reader->source.bytes_in_buffer = clip_read_some(clip, reader->input, INPUT_BYTES);
    if (reader->source.bytes_in_buffer == 0) {
        clip_fail_short(clip);
        give_up(clip);
    }
    return TRUE;
}

static uint8_t next_byte(j_decompress_ptr jpeg)
{
    if (jpeg->src->bytes_in_buffer == 0)
        refill(jpeg);
    jpeg->src->bytes_in_buffer--;
    return *jpeg->src->next_input_byte++;
}

static void skip(j_decompress_ptr jpeg, long count)
{
    for (; count > 0; count--)
        next_byte(jpeg);
}

/* libjpeg could save these segments itself, but would keep any number of them. */
static boolean on_exif(j_decompress_ptr jpeg)
{
    struct jpeg_reader *reader = ((struct clip *)jpeg->client_data)->reader;
    const size_t high_byte = next_byte(jpeg);
    const size_t length = high_byte << 8 | next_byte(jpeg);
    size_t count = 0;

    for (; count + 2 < length; count++)
        reader->segment[count] = next_byte(jpeg);
    exif_read_turn(reader->segment, count, &reader->turn);
    return TRUE;
}

static void read_header(struct clip *clip, struct jpeg_reader *reader)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;

    jpeg->err = jpeg_std_error(&reader->errors);
    jpeg->client_data = clip;
    reader->errors.error_exit = on_error;
    reader->errors.emit_message = on_message;
    jpeg_create_decompress(jpeg);
    reader->source = (struct jpeg_source_mgr){
        .init_source = do_nothing,
        .fill_input_buffer = refill,
        .skip_input_data = skip,
        .resync_to_restart = jpeg_resync_to_restart,
        .term_source = do_nothing,
    };
    reader->progress.progress_monitor = on_progress;
    jpeg->src = &reader->source;
    jpeg->progress = &reader->progress;
    jpeg_set_marker_processor(jpeg, EXIF_MARKER, on_exif);
    jpeg_read_header(jpeg, TRUE);
}

static bool set_size(struct clip *clip, struct jpeg_reader *reader)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    const uint32_t width = jpeg->image_width;
    const uint32_t height = jpeg->image_height;

    if (!clip_check_size(clip, width, height))
        return false;
    if (jpeg_has_multiple_scans(jpeg) &&
        (uint64_t)width * height > MAX_PROGRESSIVE_MEGAPIXELS * UINT64_C(1000000))
        return clip_fail(
            clip,
            "%ux%u pixels is too large; a progressive JPEG may have %d million, so scale it down",
            width, height, MAX_PROGRESSIVE_MEGAPIXELS);
    while (jpeg->scale_denom < DCTSIZE &&
           (width < height ? width : height) / (2 * jpeg->scale_denom) >= ENOUGH_SIDE_PIXELS)
        jpeg->scale_denom *= 2;
    jpeg->out_color_space = jpeg->num_components == CMYK_BYTES ? JCS_CMYK : JCS_GRAYSCALE;
    jpeg_calc_output_dimensions(jpeg);

    const uint32_t across = reader->turn.swaps_axes ? jpeg->output_height : jpeg->output_width;
    const uint32_t down = reader->turn.swaps_axes ? jpeg->output_width : jpeg->output_height;

    return clip_set_size(clip, across, down, 1, down);
}

static bool open_jpeg(struct clip *clip)
{
    struct jpeg_reader *reader = clip->reader;

    if (setjmp(reader->escape))
        return false;
    read_header(clip, reader);
    return set_size(clip, reader);
}

/* Adobe's programs, whose marker nearly all CMYK files carry, store 255 for no ink. */
static uint8_t luma_at(const struct jpeg_reader *reader, uint32_t x)
{
    uint8_t light[CMYK_BYTES];

    if (reader->jpeg.out_color_space != JCS_CMYK)
        return reader->row[x];
    for (size_t at = 0; at < CMYK_BYTES; at++)
        light[at] =
            reader->row[(size_t)x * CMYK_BYTES + at] ^ (reader->jpeg.saw_Adobe_marker ? 0 : 0xFF);
    return (uint8_t)(luma_of(light[0], light[1], light[2]) * light[3] / UINT8_MAX);
}

static void read_picture(struct clip *clip, struct jpeg_reader *reader)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    const struct turn turn = reader->turn;
    const uint32_t across = clip->fitter.source_width;
    const uint32_t down = turn.swaps_axes ? jpeg->output_width : jpeg->output_height;

    jpeg_start_decompress(jpeg);
    for (uint32_t y = 0; y < jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, &(JSAMPROW){reader->row}, 1);
        for (uint32_t x = 0; x < jpeg->output_width; x++) {
            const size_t column = turn.swaps_axes ? y : x;
            const size_t row = turn.swaps_axes ? x : y;

            clip->pixels[(turn.flips_y ? down - 1 - row : row) * across +
                         (turn.flips_x ? across - 1 - column : column)] =
                (struct pixel){ink_of_luma(&clip->look, luma_at(reader, x)), UINT8_MAX};
        }
    }
    clip_fit_pixels(clip, down);
}

static enum clip_step next_jpeg(struct clip *clip, double *duration_us)
{
    struct jpeg_reader *reader = clip->reader;

    if (clip->picture_count > 0)
        return CLIP_END;
    if (setjmp(reader->escape))
        return CLIP_FAILED;
    read_picture(clip, reader);
    *duration_us = 0;
    return CLIP_PICTURE;
}

static void close_jpeg(struct clip *clip)
{
    struct jpeg_reader *reader = clip->reader;

    jpeg_destroy_decompress(&reader->jpeg);
}

const struct format format_jpeg = {
    .name = "JPEG",
    .magic = "\xFF\xD8\xFF",
    .max_megapixels = 250,
    .reader_bytes = sizeof(struct jpeg_reader),
    .open = open_jpeg,
    .next = next_jpeg,
    .close = close_jpeg,
};
