#include "host/cli/play/spool.h"

#include <errno.h>
#include <limits.h>

/* Only the start of `bits` that the canvas needs goes to the file. */
struct record {
    double duration_us;
    uint8_t bits[CANVAS_MAX_DOTS];
};

static size_t dot_bits(const struct spool *spool)
{
    return spool->look->is_grey ? CHAR_BIT : 1;
}

static size_t picture_bits(const struct spool *spool)
{
    return (size_t)spool->look->width_dots * (size_t)spool->look->height_dots * dot_bits(spool);
}

static size_t record_bytes(const struct spool *spool)
{
    return offsetof(struct record, bits) + picture_bits(spool) / CHAR_BIT;
}

uint32_t spool_max_pictures(const struct spool *spool)
{
    return spool->look->is_grey ? 100000 : 1000000;
}

bool spool_append(struct spool *spool, const struct picture *picture)
{
    struct record record = {.duration_us = picture->duration_us};
    const uint8_t *dot = picture->dots;

    if (spool->picture_count == spool_max_pictures(spool)) {
        errno = EFBIG;
        return false;
    }
    if (!spool->file)
        spool->file = tmpfile();
    for (size_t bit = 0; bit < picture_bits(spool); bit += dot_bits(spool))
        record.bits[bit / CHAR_BIT] |= (uint8_t)(*dot++ << bit % CHAR_BIT);
    spool->picture_count++;
    return spool->file && fwrite(&record, record_bytes(spool), 1, spool->file) == 1;
}

bool spool_read(struct spool *spool, struct picture *picture)
{
    const unsigned dot_mask = (1U << dot_bits(spool)) - 1;
    struct record record;
    uint8_t *dot = picture->dots;

    if (spool->next_to_read == 0 && fseek(spool->file, 0, SEEK_SET) != 0)
        return false;
    if (fread(&record, record_bytes(spool), 1, spool->file) != 1)
        return false;
    spool->next_to_read = (spool->next_to_read + 1) % spool->picture_count;
    picture->duration_us = record.duration_us;
    for (size_t bit = 0; bit < picture_bits(spool); bit += dot_bits(spool))
        *dot++ = (uint8_t)((unsigned)record.bits[bit / CHAR_BIT] >> bit % CHAR_BIT & dot_mask);
    return true;
}

void spool_close(struct spool *spool)
{
    if (spool->file)
        fclose(spool->file);
}
