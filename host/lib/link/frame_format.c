#include "host/lib/link/frame_format.h"

#include <string.h>

/* The library's use of a frame's note, which the engine only stores. */
enum { NOTE_TAG = FRAME_NOTE, NOTE_DEFINED_SLOTS };

uint8_t frame_format_tag(uint32_t size_position, enum rom rom)
{
    return (uint8_t)((unsigned)rom << 5 | (size_position + 1));
}

void frame_format_body(const struct frame *frame, uint8_t body[BODY_BYTES])
{
    for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        dots_to_rows(frame->glyphs[slot], body + BODY_CGRAM + slot * ICELCD_CELL_HEIGHT_DOTS);
    memcpy(body + BODY_DDRAM, frame->codes, DDRAM_CELLS);
}

static void write_head(const struct modes *modes, uint8_t tag, const struct showing *showing,
                       uint8_t head[FRAME_HEAD_BYTES])
{
    memset(head, 0, FRAME_HEAD_BYTES);
    put_number(head + FRAME_HOLD_US, 4, showing->hold_us);
    head[FRAME_CONTROL] =
        (uint8_t)(modes->blink << CONTROL_BLINK_BIT | modes->underline << CONTROL_UNDERLINE_BIT |
                  modes->display_on << CONTROL_DISPLAY_BIT |
                  showing->follows << CONTROL_FOLLOWS_BIT);
    head[FRAME_CURSOR] = modes->cursor_index;
    head[FRAME_SHIFT] = modes->shift_left_cells;
    head[FRAME_BACKLIGHT] = modes->backlight_level;
    head[NOTE_TAG] = tag;
    head[NOTE_DEFINED_SLOTS] = modes->defined_slots;
}

void frame_format_request(const struct frame *frame, const struct frame *base, uint8_t tag,
                          const struct showing *showing, struct request *request)
{
    uint8_t body[BODY_BYTES];
    size_t start = 0;
    size_t end = BODY_BYTES;

    frame_format_body(frame, body);
    if (base) {
        uint8_t base_body[BODY_BYTES];

        frame_format_body(base, base_body);
        while (end > 0 && body[end - 1] == base_body[end - 1])
            end--;
        while (start < end && body[start] == base_body[start])
            start++;
    }
    request->opcode = OP_FRAME;
    request->payload_bytes = (uint8_t)(SEND_HEAD + FRAME_HEAD_BYTES + end - start);
    request->payload[SEND_QUEUED] = showing->queued;
    request->payload[SEND_RUN_START] = (uint8_t)start;
    write_head(&frame->modes, tag, showing, request->payload + SEND_HEAD);
    memcpy(request->payload + SEND_HEAD + FRAME_HEAD_BYTES, body + start, end - start);
}

bool frame_format_read(const uint8_t stored[FRAME_BYTES], uint8_t tag, struct frame *frame)
{
    const uint8_t *body = stored + FRAME_HEAD_BYTES;

    if (stored[NOTE_TAG] != tag)
        return false;
    for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        frame->glyphs[slot] = dots_from_rows(body + BODY_CGRAM + slot * ICELCD_CELL_HEIGHT_DOTS);
    memcpy(frame->codes, body + BODY_DDRAM, DDRAM_CELLS);
    frame->modes = (struct modes){
        .display_on = stored[FRAME_CONTROL] >> CONTROL_DISPLAY_BIT & 1,
        .underline = stored[FRAME_CONTROL] >> CONTROL_UNDERLINE_BIT & 1,
        .blink = stored[FRAME_CONTROL] >> CONTROL_BLINK_BIT & 1,
        .cursor_index = stored[FRAME_CURSOR],
        .shift_left_cells = stored[FRAME_SHIFT],
        .backlight_level = stored[FRAME_BACKLIGHT],
        .defined_slots = stored[NOTE_DEFINED_SLOTS],
    };
    return true;
}
