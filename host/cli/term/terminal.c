/*
 * libvterm does the emulation, except at the right and bottom edges. There a display of few cells
 * wants its own rules: a full row loses nothing to an erase, and a last line end does not scroll.
 */
#include "host/cli/term/terminal.h"

#include "host/shared/clamp.h"
#include "host/shared/text/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CSI "\033["

enum { SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F, AUTOWRAP_MODE = 7 };

/* Wrapping is done here, and side margins would move the edge. */
static const char fixed_modes[] = CSI "?7l" CSI "?69l";

static bool is_on_spare_row(const struct terminal *terminal)
{
    return emulator_cursor(&terminal->emulator).row == terminal->options.rows;
}

/* Below a bottom margin nothing scrolls. */
static void scroll_to_cursor(struct terminal *terminal)
{
    if (is_on_spare_row(terminal))
        emulator_obey(&terminal->emulator, terminal->has_bottom_margin ? CSI "A" : "\n" CSI "A");
}

static void go_down(struct terminal *terminal, bool to_start)
{
    scroll_to_cursor(terminal);
    emulator_obey(&terminal->emulator, to_start ? "\r\n" : "\n");
    terminal->is_past_edge = false;
    /* From a program that draws whole screens, a line feed on the last row scrolls at once. */
    if (terminal->follows_move || terminal->has_bottom_margin ||
        terminal->emulator.is_on_alternate_screen)
        scroll_to_cursor(terminal);
}

static void put(struct terminal *terminal, uint32_t codepoint)
{
    terminal->follows_move = false;
    terminal->last_character = codepoint;
    terminal->was_cut = terminal->is_past_edge && terminal->options.cuts;
    if (terminal->was_cut)
        return;
    if (terminal->is_past_edge && terminal->wraps)
        go_down(terminal, true);
    scroll_to_cursor(terminal);
    terminal->is_past_edge =
        emulator_cursor(&terminal->emulator).col == terminal->options.columns - 1;
    emulator_put(&terminal->emulator, codepoint);
}

static void take_printing(struct terminal *terminal, enum segment segment, uint32_t codepoint)
{
    if (segment == SEGMENT_MARK) {
        if (!terminal->was_cut)
            emulator_add_mark(&terminal->emulator, codepoint);
        return;
    }

    const struct spelling spelling = spelling_of(
        codepoint, terminal->follows_move || emulator_cursor(&terminal->emulator).col == 0
                       ? 0
                       : terminal->last_character);

    for (size_t at = 0; at < spelling.count; at++)
        put(terminal, spelling.cells[at]);
}

static void reset(struct terminal *terminal)
{
    emulator_obey(&terminal->emulator, CSI "?1047l\033c" CSI "H");
    emulator_obey(&terminal->emulator, fixed_modes);
    terminal->wraps = true;
    terminal->is_past_edge = false;
    terminal->has_bottom_margin = false;
    terminal->follows_move = false;
}

static void take_control(struct terminal *terminal, uint32_t codepoint)
{
    if (codepoint == '\f') {
        reset(terminal);
    } else if (codepoint == '\v' || character_ends_line(codepoint)) {
        go_down(terminal, codepoint != '\n' || !terminal->options.is_pty);
    } else if (codepoint == '\b' && terminal->is_past_edge) {
        terminal->is_past_edge = false;
    } else if (codepoint == '\r' || codepoint == '\b' || codepoint == '\t' ||
               codepoint == SHIFT_OUT || codepoint == SHIFT_IN) {
        emulator_obey(&terminal->emulator, (const char[]){(char)codepoint, '\0'});
        terminal->is_past_edge &= codepoint != '\r';
    }
}

/* Give libvterm a sequence. The spare row stays blank, and only a saved cursor returns to it. */
static void pass_on(struct terminal *terminal, const char *sequence, bool sets_cursor)
{
    struct emulator *emulator = &terminal->emulator;
    const VTermPos before = emulator_cursor(emulator);
    const bool may_stay_below =
        sequence[1] == '8' || (is_on_spare_row(terminal) && !strpbrk(sequence, "Hfd"));

    emulator_obey(emulator, sequence);
    if (is_on_spare_row(terminal) && !may_stay_below)
        emulator_obey(emulator, CSI "A");
    memset(emulator_row(emulator, terminal->options.rows), 0, sizeof emulator->screens[0][0]);
    if (sets_cursor || vterm_pos_cmp(before, emulator_cursor(emulator)) != 0) {
        terminal->is_past_edge = false;
        terminal->follows_move = true;
    }
}

/* Past the edge, the cursor is not on the last cell, though libvterm has it there. */
static void erase_from_cursor(struct terminal *terminal, const char *sequence)
{
    const VTermPos cursor = emulator_cursor(&terminal->emulator);
    struct emulator_cell *cell = &emulator_row(&terminal->emulator, cursor.row)[cursor.col];
    const struct emulator_cell before = *cell;

    pass_on(terminal, sequence, false);
    if (terminal->is_past_edge)
        *cell = before;
}

static void take_control_sequence(struct terminal *terminal, const char *sequence)
{
    const char command = sequence[strlen(sequence) - 1];
    const bool is_private = sequence[2] == '?';
    char *rest = NULL;
    const long first = strtol(sequence + 2 + is_private, &rest, 10);
    const long second = *rest == ';' ? strtol(rest + 1, &rest, 10) : 0;
    const long count = first > 1 ? first : 1;
    const bool is_mode = is_private && (command == 'h' || command == 'l');
    const char *numbers = sequence + 2 + is_mode;

    if (strspn(numbers, "0123456789;") + 1 != strlen(numbers) || command == 'm')
        return;
    if (is_mode) {
        terminal->wraps = first == AUTOWRAP_MODE ? command == 'h' : terminal->wraps;
        pass_on(terminal, sequence, false);
        emulator_obey(&terminal->emulator, fixed_modes);
    } else if (command == 'b') {
        /* libvterm 0.1 hangs if there is nothing to repeat. */
        for (long left = count; left && terminal->last_character && !terminal->is_past_edge; left--)
            put(terminal, terminal->last_character);
    } else if (command == 'r') {
        if (count < (second && second < terminal->options.rows ? second : terminal->options.rows) ||
            (count == 1 && terminal->options.rows == 1)) {
            terminal->has_bottom_margin = second && second <= terminal->options.rows;
            pass_on(terminal, sequence, false);
            pass_on(terminal, CSI "H", true);
        }
    } else if (command == 's' || command == 'u') {
        pass_on(terminal, command == 's' ? "\0337" : "\0338", command == 'u');
    } else if (strchr("XP@", command) || (strchr("JK", command) && first == 0)) {
        erase_from_cursor(terminal, sequence);
    } else {
        pass_on(terminal, sequence, strchr("ABCDEFGHdf`", command));
    }
}

static void take_sequence(struct terminal *terminal, const char *sequence)
{
    if (sequence[1] == '[') {
        take_control_sequence(terminal, sequence);
    } else if (sequence[1] == 'c') {
        reset(terminal);
    } else if (sequence[1] == 'D' || sequence[1] == 'E') {
        terminal->follows_move = true;
        go_down(terminal, sequence[1] == 'E');
    } else if (sequence[1] == '(' || sequence[1] == ')') {
        /* Line drawing or else ASCII: libvterm takes some other names for the start of more. */
        pass_on(terminal, (const char[]){*sequence, sequence[1], sequence[2] == '0' ? '0' : 'B', 0},
                false);
    } else if (strchr("78HM", sequence[1])) {
        pass_on(terminal, sequence, sequence[1] == '8');
    }
}

static void take(void *context, uint32_t codepoint)
{
    struct terminal *terminal = context;
    const enum escape_event event = escapes_take(&terminal->escapes, codepoint);

    if (event == EVENT_SEQUENCE) {
        take_sequence(terminal, terminal->escapes.sequence);
    } else if (event == EVENT_TEXT) {
        const enum segment segment = segmenter_take(&terminal->segmenter, codepoint);

        if (segment == SEGMENT_NOTHING)
            take_control(terminal, codepoint);
        else
            take_printing(terminal, segment, codepoint);
    }
}

bool terminal_open(struct terminal *terminal, struct terminal_options options)
{
    *terminal =
        (struct terminal){.options = options, .decoder = {.take = take, .context = terminal}};
    if (!emulator_open(&terminal->emulator, options.rows + 1, options.columns))
        return false;
    reset(terminal);
    for (int row = 0; row < options.rows; row++)
        terminal->drawn[row].width_cells = options.columns;
    return true;
}

void terminal_close(struct terminal *terminal)
{
    emulator_close(&terminal->emulator);
}

void terminal_feed(struct terminal *terminal, const uint8_t *bytes, size_t count)
{
    decoder_feed(&terminal->decoder, bytes, count);
}

void terminal_finish(struct terminal *terminal)
{
    decoder_finish(&terminal->decoder);
}

void terminal_resize(struct terminal *terminal, int rows, int columns)
{
    struct emulator *emulator = &terminal->emulator;
    struct emulator old = *emulator;
    const VTermPos cursor = emulator_cursor(emulator);
    const int old_rows = terminal->options.rows;
    const int first_row = clamped(cursor.row - is_on_spare_row(terminal) - (rows - 1), old_rows);
    const int column = cursor.col + terminal->is_past_edge;
    char move[sizeof CSI "-2147483648;-2147483648H"];

    terminal->options.rows = rows;
    terminal->options.columns = columns;
    emulator_resize(emulator, rows + 1, columns);
    reset(terminal);
    if (old.is_on_alternate_screen)
        emulator_obey(emulator, CSI "?1047h");
    for (int row = 0; row < rows && first_row + row < old_rows; row++)
        memcpy(emulator_row(emulator, row), emulator_row(&old, first_row + row),
               (size_t)columns * sizeof(struct emulator_cell));
    snprintf(move, sizeof move, CSI "%d;%dH", cursor.row - first_row + 1, column + 1);
    emulator_obey(emulator, move);
    terminal->is_past_edge = column >= columns;
    memset(terminal->drawn, 0, sizeof terminal->drawn);
}

void terminal_invalidate(struct terminal *terminal)
{
    for (int row = 0; row < terminal->options.rows; row++)
        terminal->drawn[row].text[0] = '\0';
}

static void read_row(struct terminal *terminal, int row, struct drawn_row *read)
{
    const struct emulator_cell *cells = emulator_row(&terminal->emulator, row);
    char *end = read->text;
    int width_cells = terminal->options.columns;

    while (width_cells && !cells[width_cells - 1].text[strspn(cells[width_cells - 1].text, " ")])
        width_cells--;
    *end = '\0';
    for (int column = 0; column < width_cells; column++)
        end = stpcpy(end, *cells[column].text ? cells[column].text : " ");
    read->width_cells = width_cells;
}

/* As after `icelcd clear`, when there is nothing of another program's to erase. */
static bool is_blank(struct icelcd *lcd, int row, int width_cells)
{
    uint8_t code = ' ';

    for (int column = 0; code == ' ' && column < width_cells; column++)
        icelcd_get_cell(lcd, row, column, &code, NULL);
    return code == ' ';
}

/* Row by row, so that right-to-left text is put in order. */
void terminal_draw(struct terminal *terminal, struct icelcd *lcd, int top_row)
{
    const VTermPos cursor = emulator_cursor(&terminal->emulator);

    for (int row = 0; row < terminal->options.rows; row++) {
        struct drawn_row *before = &terminal->drawn[row];
        struct drawn_row now;

        read_row(terminal, row, &now);
        if (now.width_cells != before->width_cells || strcmp(now.text, before->text) != 0 ||
            is_blank(lcd, top_row + row, now.width_cells))
            icelcd_field(lcd, top_row + row, 0,
                         now.width_cells > before->width_cells ? now.width_cells
                                                               : before->width_cells,
                         ICELCD_LEFT, now.text);
        *before = now;
    }
    icelcd_move_cursor(lcd, top_row + cursor.row - is_on_spare_row(terminal), cursor.col);
}
