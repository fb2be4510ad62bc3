/* Any bytes as the scene's record of parts, as their contents, and as the cells' meanings. */
#include "host/lib/compose/compose.h"
#include "host/lib/handle.h"
#include "host/lib/scene/meanings.h"
#include "host/lib/scene/plan.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static const uint8_t *input, *input_end;

/* A length, and then that many bytes or all that are left. */
static struct content next_piece(void)
{
    const size_t wanted = input < input_end ? *input++ : 0;
    const size_t count =
        wanted < (size_t)(input_end - input) ? wanted : (size_t)(input_end - input);
    const struct content piece = {malloc(count + !count), count};

    if (!piece.bytes)
        abort();
    memcpy(piece.bytes, input, count);
    input += count;
    return piece;
}

static void next_block(uint8_t *block, size_t most_bytes)
{
    const struct content piece = next_piece();
    struct cursor cursor = block_begin(block, most_bytes);

    for (size_t at = 0; at < piece.count; at++)
        pass_byte(&cursor, piece.bytes[at]);
    block_seal(&cursor);
    free(piece.bytes);
}

/* As a program would that finds the parts on a board, and has to build them all again. */
static void store_again(struct icelcd *lcd, struct frame *frame)
{
    const struct frame_format format = {.geometry = &lcd->drawing.geometry};
    struct bank bank = {0};
    struct bank_image image;
    struct stored_parts again;

    compose(&lcd->drawing, &lcd->sent, frame);

    const struct rendering rendering = render(lcd->scene, &lcd->drawing, &lcd->sent, frame);

    if (rendering.built_count < lcd->drawing.part_count ||
        !plan_bank(lcd->scene, &lcd->drawing, frame, &rendering, false, &bank))
        return;
    bank_encode(&bank, &format, &frame->modes, &image);
    if (!bank_decode_record(image.bytes + BANK_HOST, format.geometry, &again) ||
        again.count != lcd->drawing.part_count)
        abort();
}

/* Whatever the cells are, the next program must find them the same. */
static void check_meanings(struct icelcd *lcd, const struct frame *frame)
{
    uint8_t block[MEMORY_MEANINGS_BYTES];
    struct drawing found = lcd->drawing;

    meanings_encode(&lcd->drawing, frame, block);
    drawing_adopt(&found, frame);
    if (!meanings_decode(block, frame, &found))
        abort();
    for (size_t index = 0; index < geometry_cells(&found.geometry); index++)
        if (!drawing_part_at(&lcd->drawing, index) &&
            !cells_are_equal(&found.cells[index], &lcd->drawing.cells[index]))
            abort();
    next_block(block, sizeof block);
    meanings_decode(block, frame, &found);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static const char *const sizes[] = {"20x4", "40x4", "16x1-split", "80x1"};
    uint8_t block[BANK_BYTES - BANK_HOST];
    struct stored_parts stored;
    struct frame frame;

    if (!count)
        return 0;
    input = bytes + 1;
    input_end = bytes + count;

    struct icelcd *lcd = icelcd_new();

    icelcd_set(lcd, "size", sizes[bytes[0] % 4]);
    next_block(block, sizeof block);
    bank_decode_record(block, &lcd->drawing.geometry, &stored);
    for (size_t at = 0; at < stored.count; at++) {
        struct part *part = &stored.parts[at].part;
        const struct content content = next_piece();
        const bool is_twin = scene_material(lcd->scene, packet_crc(content.bytes, content.count));

        if (scene_keep(lcd->scene, content, &part->key) && !is_twin)
            drawing_add_part(&lcd->drawing, part);
    }

    const struct content cells = next_piece();
    struct cursor cursor = {.bytes = cells.bytes, .end = cells.count};

    for (size_t index = 0; index < cells.count / CELL_BYTES; index++)
        drawing_restore_cell(&lcd->drawing, index, pass_cell(&cursor, (struct cell){0}));
    free(cells.bytes);
    store_again(lcd, &frame);
    check_meanings(lcd, &frame);
    icelcd_free(lcd);
    return 0;
}
