/* The JPEG reader, with its EXIF parser. */
#include "tests/support/clips.h"

#include <jpeglib.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 19, HEIGHT = 10, PATCH_BYTES = 3 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

/* A sound file behind an EXIF segment, with one to four channels as the options say. */
static unsigned long write_sound_file(uint8_t **file, unsigned options, const uint8_t *exif,
                                      size_t exif_bytes)
{
    static const J_COLOR_SPACE spaces[] = {JCS_GRAYSCALE, JCS_UNKNOWN, JCS_RGB, JCS_CMYK};
    uint8_t segment[6 + UINT8_MAX] = "Exif";
    uint8_t row[4 * WIDTH] = {1, 200, 3, 255, 90};
    unsigned long file_bytes = 0;
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};

    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, file, &file_bytes);
    jpeg.image_width = WIDTH;
    jpeg.image_height = HEIGHT;
    jpeg.input_components = (int)(options % 4 + 1);
    jpeg.in_color_space = spaces[options % 4];
    jpeg_set_defaults(&jpeg);
    if (options & 4)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    memcpy(segment + 6, exif, exif_bytes);
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, segment, (unsigned)(6 + exif_bytes));
    for (int y = 0; y < HEIGHT; y++)
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return file_bytes;
}

/*
 * libjpeg gives the fuzzer no guidance, so random bytes would never get past its header. Instead
 * the input is options, the length and bytes of the EXIF data, and patches to a sound file.
 */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    uint8_t *file = NULL;

    if (count < 3 || count - 3 < bytes[2])
        return 0;

    const size_t file_bytes = write_sound_file(&file, bytes[1], bytes + 3, bytes[2]);

    for (size_t at = 3U + bytes[2]; at + PATCH_BYTES <= count; at += PATCH_BYTES)
        file[(size_t)(bytes[at] << 8 | bytes[at + 1]) % file_bytes] = bytes[at + 2];
    file[0] = bytes[0]; /* fuzz_clip() takes its own options from there */
    fuzz_clip("\xFF", file, file_bytes);
    free(file);
    return 0;
}
