#include "host/lib/link/frame_format.h"

#include <string.h>

/* The library's use of the host's bytes in a head, which the engine only stores. */
enum { HEAD_TAG = FRAME_NOTE, HEAD_DEFINED_SLOTS, HEAD_LATER_SIZE, HEAD_SOFTWARE_SHIFT };

enum { TAG_SIZE_BITS = 5, TAG_LATER_SIZE = (1 << TAG_SIZE_BITS) - 1 };

/* Never 0, as the greeting's is. The sizes of release 1.0 fit the tag, and the rest a byte more. */
static uint8_t tag_of(const struct frame_format *format)
{
    const unsigned size =
        format->size_code < GEOMETRY_FIRST_RELEASE_CODES ? format->size_code + 1U : TAG_LATER_SIZE;

    return (uint8_t)((unsigned)format->rom << TAG_SIZE_BITS | size);
}

static uint8_t later_size_of(const struct frame_format *format)
{
    return format->size_code < GEOMETRY_FIRST_RELEASE_CODES ? 0 : format->size_code;
}

/* Where a cell of one half is, once its line has been moved to the left. */
static size_t moved(const struct geometry *geometry, size_t cell, size_t left_cells)
{
    if (!left_cells)
        return cell;

    const size_t line_cells = (size_t)geometry_line_cells(geometry);

    return cell - cell % line_cells + (cell + line_cells - left_cells % line_cells) % line_cells;
}

static uint8_t software_shift_of(const struct frame_format *format, const struct modes *modes)
{
    return format->shifts_in_software ? modes->shift_left_cells : 0;
}

size_t frame_format_body_at(const struct frame_format *format, const struct modes *modes, size_t at)
{
    if (at < BODY_DDRAM)
        return at;
    return BODY_DDRAM + moved(format->geometry, at - BODY_DDRAM, software_shift_of(format, modes));
}

void frame_format_set_showing(const struct showing *showing, uint8_t head[FRAME_HEAD_BYTES])
{
    put_number(head + FRAME_HOLD_US, 4, showing->hold_us);
    head[FRAME_CONTROL] =
        (uint8_t)(head[FRAME_CONTROL] % (1U << CONTROL_TRACKS_BIT) |
                  (unsigned)showing->has_tracks << CONTROL_TRACKS_BIT |
                  (unsigned)(showing->has_tracks && showing->bank) << CONTROL_BANK_BIT |
                  (unsigned)showing->has_meanings << CONTROL_HOST_BIT |
                  (unsigned)showing->ends_loop << CONTROL_ENDS_LOOP_BIT |
                  (unsigned)showing->follows << CONTROL_FOLLOWS_BIT);
}

struct showing frame_format_showing(const struct stored_frame *stored)
{
    const uint8_t *head = stored->halves[0];

    return (struct showing){
        .follows = head[FRAME_CONTROL] >> CONTROL_FOLLOWS_BIT & 1,
        .ends_loop = head[FRAME_CONTROL] >> CONTROL_ENDS_LOOP_BIT & 1,
        .has_tracks = head[FRAME_CONTROL] >> CONTROL_TRACKS_BIT & 1,
        .bank = head[FRAME_CONTROL] >> CONTROL_BANK_BIT & 1,
        .has_meanings = head[FRAME_CONTROL] >> CONTROL_HOST_BIT & 1,
        .hold_us = get_number(head + FRAME_HOLD_US, 4),
    };
}

static void store_half(const struct frame_format *format, const struct frame *frame, size_t half,
                       const struct showing *showing, uint8_t bytes[FRAME_BYTES])
{
    const struct modes *modes = &frame->modes;
    const uint8_t software_shift = software_shift_of(format, modes);
    const bool has_cursor = modes->cursor_index / DDRAM_CELLS == half;
    uint8_t *body = bytes + FRAME_HEAD_BYTES;

    bytes[FRAME_CONTROL] = (uint8_t)((modes->blink && has_cursor) << CONTROL_BLINK_BIT |
                                     (modes->underline && has_cursor) << CONTROL_UNDERLINE_BIT |
                                     modes->display_on << CONTROL_DISPLAY_BIT);
    frame_format_set_showing(showing, bytes);
    /* The engine reads the first half's cursor. The second's tells whose it is, hidden or not. */
    bytes[FRAME_CURSOR] =
        half ? has_cursor
             : (uint8_t)moved(format->geometry, modes->cursor_index % DDRAM_CELLS, software_shift);
    bytes[FRAME_SHIFT] = (uint8_t)(modes->shift_left_cells - software_shift);
    bytes[FRAME_BACKLIGHT] = modes->backlight_level;
    bytes[HEAD_TAG] = tag_of(format);
    bytes[HEAD_DEFINED_SLOTS] = modes->defined_slots;
    bytes[HEAD_LATER_SIZE] = later_size_of(format);
    bytes[HEAD_SOFTWARE_SHIFT] = software_shift;
    for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        dots_to_rows(frame->glyphs[half * ICELCD_GLYPH_SLOTS + slot],
                     body + BODY_CGRAM + slot * ICELCD_CELL_HEIGHT_DOTS);
    for (size_t cell = 0; cell < DDRAM_CELLS; cell++)
        body[BODY_DDRAM + moved(format->geometry, cell, software_shift)] =
            frame->codes[half * DDRAM_CELLS + cell];
}

void frame_format_store(const struct frame_format *format, const struct frame *frame,
                        const struct showing *showing, struct stored_frame *stored)
{
    for (size_t half = 0; half < (size_t)format->geometry->halves; half++)
        store_half(format, frame, half, showing, stored->halves[half]);
}

static struct modes load_modes(const struct frame_format *format, const struct stored_frame *stored)
{
    const uint8_t *head = stored->halves[0];
    const size_t line_cells = (size_t)geometry_line_cells(format->geometry);
    const size_t software_shift = head[HEAD_SOFTWARE_SHIFT] % line_cells;
    const size_t half = format->geometry->halves > 1 && stored->halves[1][FRAME_CURSOR];
    const uint8_t control = stored->halves[half][FRAME_CONTROL];
    const size_t cursor =
        moved(format->geometry, head[FRAME_CURSOR] % DDRAM_CELLS, line_cells - software_shift);

    return (struct modes){
        .display_on = control >> CONTROL_DISPLAY_BIT & 1,
        .underline = control >> CONTROL_UNDERLINE_BIT & 1,
        .blink = control >> CONTROL_BLINK_BIT & 1,
        .cursor_index = (uint8_t)(half * DDRAM_CELLS + cursor),
        .shift_left_cells = (uint8_t)((head[FRAME_SHIFT] + software_shift) % line_cells),
        .backlight_level = head[FRAME_BACKLIGHT],
        .defined_slots = head[HEAD_DEFINED_SLOTS],
    };
}

bool frame_format_load(const struct frame_format *format, const struct stored_frame *stored,
                       struct frame *frame)
{
    const uint8_t *head = stored->halves[0];

    if (head[HEAD_TAG] != tag_of(format) || head[HEAD_LATER_SIZE] != later_size_of(format))
        return false;
    *frame = frame_of_spaces();
    frame->modes = load_modes(format, stored);
    for (size_t half = 0; half < (size_t)format->geometry->halves; half++) {
        const uint8_t *body = stored->halves[half] + FRAME_HEAD_BYTES;

        for (size_t slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
            frame->glyphs[half * ICELCD_GLYPH_SLOTS + slot] =
                dots_from_rows(body + BODY_CGRAM + slot * ICELCD_CELL_HEIGHT_DOTS);
        for (size_t cell = 0; cell < DDRAM_CELLS; cell++)
            frame->codes[half * DDRAM_CELLS + cell] =
                body[BODY_DDRAM + moved(format->geometry, cell, head[HEAD_SOFTWARE_SHIFT])];
    }
    return true;
}

uint8_t frame_format_opcode(uint8_t opcode, int halves)
{
    return halves > 1 ? opcode | OP_PAIRED : opcode;
}

bool frame_format_agree(const struct stored_frame *one, const struct stored_frame *other,
                        int halves, size_t at)
{
    return one->halves[0][at] == other->halves[0][at] &&
           one->halves[halves - 1][at] == other->halves[halves - 1][at];
}

void frame_format_request(uint8_t opcode, int halves, const struct stored_frame *stored,
                          const struct stored_frame *base, bool queued, struct request *request)
{
    const size_t stride = (size_t)halves;
    size_t start = FRAME_HEAD_BYTES;
    size_t end = FRAME_BYTES;

    while (base && end > start && frame_format_agree(stored, base, halves, end - 1))
        end--;
    while (base && start < end && frame_format_agree(stored, base, halves, start))
        start++;
    request->opcode = frame_format_opcode(opcode, halves);
    request->length = (uint8_t)(SEND_HEAD + FRAME_HEAD_BYTES + end - start);
    for (size_t half = 0; half < stride; half++) {
        uint8_t *to = request->payload + half;

        to[SEND_QUEUED * stride] = queued;
        to[SEND_RUN_START * stride] = (uint8_t)(start - FRAME_HEAD_BYTES);
        to += SEND_HEAD * stride;
        for (size_t at = 0; at < FRAME_HEAD_BYTES; at++, to += stride)
            *to = stored->halves[half][at];
        for (size_t at = start; at < end; at++)
            to[(at - start) * stride] = stored->halves[half][at];
    }
}

void frame_format_unpair(const uint8_t *bytes, int halves, struct stored_frame *stored)
{
    for (size_t at = 0; at < FRAME_BYTES * (size_t)halves; at++)
        stored->halves[at % (size_t)halves][at / (size_t)halves] = bytes[at];
}
