#include "sim/icelcd_sim/flash_file.h"

#include "host/shared/record.h"
#include "sim/common/messages.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ERASED = 0xFF, LEAST_IMAGE_BYTES = RECORD_ADDRESS + RECORD_MOST_BYTES };

/*
 * A real board would run another release's build of icelcd, but only this one is built in. So it
 * takes the other's place and its saved screen, as after `icelcd flash`.
 */
static void update_design(uint8_t image[LEAST_IMAGE_BYTES], const struct board *board)
{
    struct saved_screen screen;
    struct rom_map map;

    record_decode(image + RECORD_ADDRESS, RECORD_MOST_BYTES, &screen);

    const bool has_screen = screen.count &&
                            bitstream_is_icelcd(image, RECORD_ADDRESS, screen.requests) &&
                            bitstream_map_rom(board->bitstream, board->bitstream_bytes, &map);

    if (has_screen || bitstream_is_icelcd(image, RECORD_ADDRESS, NULL))
        memcpy(image, board->bitstream, board->bitstream_bytes);
    if (has_screen)
        bitstream_write_rom(&map, screen.requests, image);
}

/* Returns what is wrong, or NULL. */
static const char *read_image(int file, struct board *board)
{
    struct stat status;

    if (file < 0 || fstat(file, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode))
        return "it is not a plain file";
    if (status.st_size > FLASH_CHIP_BYTES)
        return "it is larger than the chip's 16 MiB";
    if (status.st_size == 0)
        return NULL;

    const size_t bytes = (size_t)status.st_size;
    const size_t image_bytes = bytes > LEAST_IMAGE_BYTES ? bytes : LEAST_IMAGE_BYTES;
    uint8_t *image = malloc(image_bytes);
    const bool is_read = image && read(file, image, bytes) == (ssize_t)bytes;
    const char *fault = is_read ? NULL : strerror(errno);

    if (is_read) {
        memset(image + bytes, ERASED, image_bytes - bytes);
        update_design(image, board);
        flash_chip_fill(&board->flash, image, image_bytes);
    }
    free(image);
    return fault;
}

bool flash_file_load(const char *path, struct board *board)
{
    const int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    const char *fault = read_image(file, board);

    if (file >= 0)
        close(file);
    if (fault)
        sim_complain("cannot keep the flash in '%s': %s", path, fault);
    return !fault;
}

bool flash_file_save(const char *path, const struct board *board)
{
    const uint32_t used_bytes = flash_chip_used_bytes(&board->flash);
    /* An empty file would be taken for a new one. */
    const uint32_t bytes = used_bytes ? used_bytes : 1;
    /* Not emptied first, so that a full disk cannot lose what it held. */
    FILE *file = fopen(path, "r+be");
    bool is_written = file;

    for (uint32_t address = 0; is_written && address < bytes; address++)
        is_written = putc(flash_chip_byte(&board->flash, address), file) != EOF;
    is_written = is_written && fflush(file) == 0 && ftruncate(fileno(file), (off_t)bytes) == 0;
    if (file && fclose(file) != 0)
        is_written = false;
    if (!is_written)
        sim_complain("cannot write '%s': %s", path, strerror(errno));
    return is_written;
}
