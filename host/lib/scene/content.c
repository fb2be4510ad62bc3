#include "host/lib/scene/content.h"

#include <stdlib.h>
#include <string.h>

/* The kind and the box come first, so that no two parts on a screen have the same key. */
enum {
    HEAD_BYTES = 5,
    TEXT_AT = HEAD_BYTES + 2,
    PICTURES_AT = HEAD_BYTES + 12,
    PICTURE_TIMING_BYTES = 6,
};

struct cell pass_cell(struct cursor *cursor, struct cell cell)
{
    const uint8_t kind = pass_byte(cursor, cell.kind);

    cursor->has_failed |= kind > CELL_PICTURE;
    cell.kind = cursor->has_failed ? CELL_CODE : (enum cell_kind)kind;
    cell.code = pass_byte(cursor, cell.code);
    cell.dots = pass_dots(cursor, cell.dots);
    return cell;
}

struct cell_box pass_box(struct cursor *cursor, struct cell_box box)
{
    box.row = pass_byte(cursor, box.row);
    box.column = pass_byte(cursor, box.column);
    box.height_cells = pass_byte(cursor, box.height_cells);
    box.width_cells = pass_byte(cursor, box.width_cells);
    return box;
}

static struct cursor begin(const struct part *part, size_t count)
{
    struct cursor cursor = {.bytes = malloc(count), .end = count, .writes = true};

    cursor.has_failed = !cursor.bytes;
    pass_byte(&cursor, part->kind);
    pass_box(&cursor, part->box);
    return cursor;
}

static struct cursor reader_at(struct content content, size_t at)
{
    return (struct cursor){.bytes = content.bytes, .at = at, .end = content.count};
}

struct content content_copy(struct content content)
{
    const struct content copy = {malloc(content.count), content.count};

    if (copy.bytes)
        memcpy(copy.bytes, content.bytes, copy.count);
    return copy;
}

struct content content_of_text(const struct part *part, struct text_content text)
{
    const size_t text_bytes = strlen(text.text) + 1;
    struct cursor cursor = begin(part, TEXT_AT + text_bytes);

    pass_byte(&cursor, text.align);
    pass_byte(&cursor, text.named_slots);
    if (cursor.bytes)
        memcpy(cursor.bytes + TEXT_AT, text.text, text_bytes);
    return (struct content){cursor.bytes, cursor.end};
}

bool content_read_text(struct content content, struct text_content *text)
{
    if (content.count <= TEXT_AT || content.bytes[content.count - 1] ||
        content.bytes[HEAD_BYTES] > ICELCD_RIGHT)
        return false;
    *text = (struct text_content){.align = (enum icelcd_align)content.bytes[HEAD_BYTES],
                                  .named_slots = content.bytes[HEAD_BYTES + 1],
                                  .text = (const char *)content.bytes + TEXT_AT};
    return true;
}

static struct grey_timing pass_grey_timing(struct cursor *cursor, struct grey_timing timing)
{
    timing.frame_us = pass_number(cursor, timing.frame_us, 4);
    timing.scan_us = pass_number(cursor, timing.scan_us, 4);
    timing.write_us = pass_number(cursor, timing.write_us, 4);
    return timing;
}

static struct picture_timing pass_picture_timing(struct cursor *cursor,
                                                 struct picture_timing timing)
{
    timing.hold_us = pass_number(cursor, timing.hold_us, 4);
    timing.steps = pass_number(cursor, timing.steps, 2);
    return timing;
}

struct content content_of_pictures(const struct part *part, struct grey_timing timing)
{
    struct cursor cursor = begin(part, PICTURES_AT);

    pass_grey_timing(&cursor, timing);
    return (struct content){cursor.bytes, cursor.end};
}

static size_t picture_bytes(const struct part *part)
{
    return PICTURE_TIMING_BYTES +
           box_cells(part->box) * (CELL_BYTES + (part->kind == PART_GREY ? CELL_DOTS : 0U));
}

bool content_add_picture(struct content *content, const struct part *part,
                         struct picture_timing timing, const struct drawing *drawing)
{
    const size_t count = content->count + picture_bytes(part);
    struct cursor cursor = {.bytes = content->bytes ? realloc(content->bytes, count) : NULL,
                            .at = content->count,
                            .end = count,
                            .writes = true};

    if (!cursor.bytes)
        return false;
    *content = (struct content){cursor.bytes, count};
    pass_picture_timing(&cursor, timing);
    for (size_t nth = 0; nth < box_cells(part->box); nth++) {
        const size_t index = box_index(&drawing->geometry, part->box, nth);
        const bool is_picture = pass_cell(&cursor, drawing->cells[index]).kind == CELL_PICTURE;

        for (size_t dot = 0; part->kind == PART_GREY && dot < CELL_DOTS; dot++)
            pass_byte(&cursor, is_picture ? drawing->darkness[index][dot] : 0);
    }
    return true;
}

size_t content_picture_count(struct content content, const struct part *part)
{
    if (content.count < PICTURES_AT || (content.count - PICTURES_AT) % picture_bytes(part))
        return 0;
    return (content.count - PICTURES_AT) / picture_bytes(part);
}

struct grey_timing content_grey_timing(struct content content)
{
    struct cursor cursor = reader_at(content, HEAD_BYTES);

    return pass_grey_timing(&cursor, (struct grey_timing){0});
}

struct picture_timing content_picture_timing(struct content content, const struct part *part,
                                             size_t nth)
{
    struct cursor cursor = reader_at(content, PICTURES_AT + nth * picture_bytes(part));

    return pass_picture_timing(&cursor, (struct picture_timing){0});
}

void content_draw_picture(struct content content, const struct part *part, size_t nth,
                          struct drawing *drawing)
{
    struct cursor cursor =
        reader_at(content, PICTURES_AT + nth * picture_bytes(part) + PICTURE_TIMING_BYTES);

    for (size_t cell = 0; cell < box_cells(part->box); cell++) {
        const size_t index = box_index(&drawing->geometry, part->box, cell);

        drawing->cells[index] = pass_cell(&cursor, (struct cell){0});
        if (part->kind != PART_GREY)
            drawing_restore_cell(drawing, index, drawing->cells[index]);
        for (size_t dot = 0; part->kind == PART_GREY && dot < CELL_DOTS; dot++)
            drawing->darkness[index][dot] = pass_byte(&cursor, 0);
    }
}
