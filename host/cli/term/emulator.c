#include "host/cli/term/emulator.h"

#include "host/shared/text/utf8.h"

#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

struct emulator_cell *emulator_row(struct emulator *emulator, int row)
{
    return emulator->screens[emulator->is_on_alternate_screen][row];
}

static bool is_on_screen(const struct emulator *emulator, VTermRect box)
{
    return box.start_row >= 0 && box.end_row <= emulator->rows && box.start_col >= 0 &&
           box.start_col < box.end_col && box.end_col <= emulator->columns;
}

static size_t row_bytes(VTermRect box)
{
    return (size_t)(box.end_col - box.start_col) * sizeof(struct emulator_cell);
}

void emulator_add_mark(struct emulator *emulator, uint32_t codepoint)
{
    char *text = emulator->last_cell->text;
    const size_t used_bytes = strlen(text);

    if (used_bytes + UTF8_MAX_BYTES < EMULATOR_CELL_BYTES)
        utf8proc_encode_char((utf8proc_int32_t)codepoint, (uint8_t *)text + used_bytes);
}

static int put_glyph(VTermGlyphInfo *glyph, VTermPos at, void *context)
{
    struct emulator *emulator = context;

    if (is_on_screen(emulator, (VTermRect){at.row, at.row + 1, at.col, at.col + 1})) {
        emulator->last_cell = &emulator_row(emulator, at.row)[at.col];
        *emulator->last_cell = (struct emulator_cell){0};
        emulator_add_mark(emulator, emulator->arriving ? emulator->arriving : glyph->chars[0]);
    }
    return 1;
}

static int move_box(VTermRect to, VTermRect from, void *context)
{
    struct emulator *emulator = context;
    const int height = to.end_row - to.start_row;

    if (!is_on_screen(emulator, to) || !is_on_screen(emulator, from))
        return 1;
    for (int step = 0; step < height; step++) {
        const int y = to.start_row <= from.start_row ? step : height - 1 - step;

        memmove(emulator_row(emulator, to.start_row + y) + to.start_col,
                emulator_row(emulator, from.start_row + y) + from.start_col, row_bytes(to));
    }
    return 1;
}

static int erase_box(VTermRect box, int is_selective, void *context)
{
    struct emulator *emulator = context;

    (void)is_selective;
    for (int row = box.start_row; is_on_screen(emulator, box) && row < box.end_row; row++)
        memset(emulator_row(emulator, row) + box.start_col, 0, row_bytes(box));
    return 1;
}

static int set_property(VTermProp property, VTermValue *value, void *context)
{
    struct emulator *emulator = context;

    if (property == VTERM_PROP_ALTSCREEN)
        emulator->is_on_alternate_screen = value->boolean;
    return 1;
}

/* A program that does not read its answers loses them. */
static void reply(const char *bytes, size_t count, void *context)
{
    const struct emulator *emulator = context;
    const ssize_t written = emulator->reply_fd < 0 ? 0 : write(emulator->reply_fd, bytes, count);

    (void)written;
}

bool emulator_open(struct emulator *emulator, int rows, int columns)
{
    static const VTermStateCallbacks callbacks = {.putglyph = put_glyph,
                                                  .moverect = move_box,
                                                  .erase = erase_box,
                                                  .settermprop = set_property};

    *emulator = (struct emulator){.vterm = vterm_new(rows, columns),
                                  .rows = rows,
                                  .columns = columns,
                                  .reply_fd = -1,
                                  .last_cell = emulator->screens[0][0]};
    if (!emulator->vterm)
        return false;
    vterm_output_set_callback(emulator->vterm, reply, emulator);
    vterm_state_set_callbacks(vterm_obtain_state(emulator->vterm), &callbacks, emulator);
    vterm_state_reset(vterm_obtain_state(emulator->vterm), true);
    return true;
}

void emulator_close(struct emulator *emulator)
{
    if (emulator->vterm)
        vterm_free(emulator->vterm);
    emulator->vterm = NULL;
}

void emulator_resize(struct emulator *emulator, int rows, int columns)
{
    emulator->rows = rows;
    emulator->columns = columns;
    memset(emulator->screens, 0, sizeof emulator->screens);
    vterm_set_size(emulator->vterm, rows, columns);
}

void emulator_obey(struct emulator *emulator, const char *bytes)
{
    vterm_input_write(emulator->vterm, bytes, strlen(bytes));
}

/* libvterm would give some characters two cells or none, so it sees a letter in their place. */
void emulator_put(struct emulator *emulator, uint32_t codepoint)
{
    const char letter = (char)(codepoint <= '~' ? codepoint : 'X');

    emulator->arriving = codepoint <= '~' ? 0 : codepoint;
    vterm_input_write(emulator->vterm, &letter, 1);
}

VTermPos emulator_cursor(const struct emulator *emulator)
{
    VTermPos cursor;

    vterm_state_get_cursorpos(vterm_obtain_state(emulator->vterm), &cursor);
    return cursor;
}
