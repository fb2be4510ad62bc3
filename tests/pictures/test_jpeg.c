/* The JPEG reader, on files that libjpeg writes. */
#include "tests/support/clips.h"
#include "tests/support/testing.h"

#include <jpeglib.h>
#include <stdlib.h>
#include <string.h>

struct form {
    J_COLOR_SPACE colours; /* in the file */
    bool is_progressive;
    uint8_t orientation; /* as EXIF counts; 0 for none */
    int zoom;            /* of the glass with its gaps; 0 for dot for dot */
};

static uint8_t *file;
static unsigned long file_bytes;

static bool is_lit_at(const struct form *form, int x, int y, int width, int height)
{
    /* From the EXIF standard: on which sides the stored first row and first column lie. */
    static const char *const sides[] = {"TL", "TL", "TR", "BR", "BL", "LT", "RT", "RB", "LB"};
    const char *side = sides[form->orientation];
    const int from_row_side = strchr("TL", side[0]) ? y : height - 1 - y;
    const int from_column_side = strchr("TL", side[1]) ? x : width - 1 - x;
    const int across = strchr("TB", side[0]) ? from_column_side : from_row_side;
    const int down = strchr("TB", side[0]) ? from_row_side : from_column_side;

    if (!form->zoom)
        return test_card_is_lit(across, down);
    return test_card_is_lit(across / form->zoom - across / form->zoom / 6,
                            down / form->zoom - down / form->zoom / 9);
}

/* Even orientations get the other byte order. */
static void write_exif(struct jpeg_compress_struct *jpeg, uint8_t value)
{
    const uint8_t big[] = {'E', 'x', 'i', 'f',  0, 0, 'M', 'M', 0, 42, 0, 0,     0, 8,
                           0,   1,   1,   0x12, 0, 3, 0,   0,   0, 1,  0, value, 0, 0};
    const uint8_t little[] = {'E', 'x', 'i',  'f', 0, 0, 'I', 'I', 42, 0, 8,     0, 0, 0,
                              1,   0,   0x12, 1,   3, 0, 1,   0,   0,  0, value, 0, 0, 0};

    jpeg_write_marker(jpeg, JPEG_APP0 + 1, value % 2 ? big : little, sizeof big);
}

static void write_file(struct form form)
{
    static uint8_t row[4 * 4000];
    const int across = form.zoom ? 119 * form.zoom : CLIP_TEST_WIDTH;
    const int down = form.zoom ? 35 * form.zoom : CLIP_TEST_HEIGHT;
    const int width = form.orientation > 4 ? down : across;
    const int height = form.orientation > 4 ? across : down;
    const bool is_cmyk = form.colours == JCS_CMYK || form.colours == JCS_YCCK;
    const int channels = is_cmyk ? 4 : form.colours == JCS_GRAYSCALE ? 1 : 3;
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};

    free(file);
    file = NULL;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &file, &file_bytes);
    jpeg.image_width = (JDIMENSION)width;
    jpeg.image_height = (JDIMENSION)height;
    jpeg.input_components = channels;
    jpeg.in_color_space = is_cmyk ? JCS_CMYK : channels == 1 ? JCS_GRAYSCALE : JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_colorspace(&jpeg, form.colours);
    jpeg_set_quality(&jpeg, 95, TRUE);
    if (form.is_progressive)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    if (form.orientation)
        write_exif(&jpeg, form.orientation);
    for (int y = 0; y < height; y++) {
        /* In CMYK, black comes from the key in even columns and from the colours in odd ones. */
        for (int at = 0; at < width * channels; at++) {
            const bool is_used = !is_cmyk || (at % 4 == 3) == (at / 4 % 2 == 0);

            row[at] = is_used && is_lit_at(&form, at / channels, y, width, height) ? 0 : 255;
        }
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
}

static void assert_reads_as_test_card(struct form form)
{
    write_file(form);

    const struct reading *reading = read_clip(file, file_bytes, &plain_look);

    assert_string_equal(reading->failure.message, "");
    assert_int_equal(reading->picture_count, 1);
    assert_int_equal(test_card_errors(&reading->pictures[0]), 0);
}

static void assert_refused(size_t count, const char *reason)
{
    const struct reading *reading = read_clip(file, count, &plain_look);

    assert_int_equal(reading->picture_count, 0);
    if (!strstr(reading->failure.message, reason))
        fail_msg("no '%s' in: %s", reason, reading->failure.message);
}

TEST(every_kind_of_colour_is_read_whether_progressive_or_not)
{
    static const J_COLOR_SPACE spaces[] = {JCS_GRAYSCALE, JCS_YCbCr, JCS_RGB, JCS_CMYK};

    for (size_t at = 0; at < 2 * COUNT_OF(spaces); at++)
        assert_reads_as_test_card(
            (struct form){.colours = spaces[at / 2], .is_progressive = at % 2});
}

TEST(every_exif_orientation_comes_out_upright)
{
    for (uint8_t orientation = 1; orientation <= 8; orientation++)
        assert_reads_as_test_card((struct form){.colours = JCS_YCbCr, .orientation = orientation});
}

TEST(a_large_picture_that_is_shrunk_as_it_is_decoded_keeps_its_position)
{
    assert_reads_as_test_card((struct form){.colours = JCS_GRAYSCALE, .zoom = 30});
}

TEST(a_file_that_is_cut_off_anywhere_gives_no_picture)
{
    for (int is_progressive = 0; is_progressive < 2; is_progressive++) {
        write_file((struct form){JCS_YCbCr, is_progressive, 1, 0});
        for (size_t count = 4; count < file_bytes - 2; count += 37)
            assert_refused(count, "JPEG data is cut off");
    }
}

TEST(a_scan_that_ends_early_is_not_made_up)
{
    write_file((struct form){.colours = JCS_GRAYSCALE});
    file[file_bytes / 2] = 0xFF;
    file[file_bytes / 2 + 1] = JPEG_EOI;
    assert_refused(file_bytes, "damaged");
}

static void claim_square(const char *frame_marker, unsigned side)
{
    uint8_t *size = (uint8_t *)memmem(file, file_bytes, frame_marker, 2) + 5;

    size[0] = size[2] = (uint8_t)(side >> 8);
    size[1] = size[3] = (uint8_t)side;
}

TEST(an_oversized_picture_is_refused_by_its_header)
{
    write_file((struct form){.colours = JCS_YCbCr});
    claim_square("\xFF\xC0", 65000);
    assert_refused(file_bytes, "65000x65000 pixels is too large");
    write_file((struct form){.colours = JCS_YCbCr, .is_progressive = true});
    claim_square("\xFF\xC2", 9000);
    assert_refused(file_bytes, "a progressive JPEG may have 70 million");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_colour_is_read_whether_progressive_or_not),
        cmocka_unit_test(every_exif_orientation_comes_out_upright),
        cmocka_unit_test(a_large_picture_that_is_shrunk_as_it_is_decoded_keeps_its_position),
        cmocka_unit_test(a_file_that_is_cut_off_anywhere_gives_no_picture),
        cmocka_unit_test(a_scan_that_ends_early_is_not_made_up),
        cmocka_unit_test(an_oversized_picture_is_refused_by_its_header),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
