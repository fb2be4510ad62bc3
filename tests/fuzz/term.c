/* Any bytes into the terminal: the cursor stays in bounds, and split reads change nothing. */
#include "host/cli/term/terminal.h"
#include "host/lib/display/geometry.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const struct geometry size = geometry_of(count ? bytes[0] : UINT8_MAX);
    const struct terminal_options options = {
        .rows = size.rows, .columns = size.columns, .cuts = count % 5 == 0, .is_pty = count % 2};
    struct terminal whole;
    struct terminal split;

    if (!size.rows || !terminal_open(&whole, options) || !terminal_open(&split, options))
        return 0;
    terminal_feed(&whole, bytes + 1, count - 1);
    for (size_t at = 1; at < count; at++) {
        terminal_feed(&split, bytes + at, 1);

        const VTermPos cursor = emulator_cursor(&split.emulator);

        if ((unsigned)cursor.row > (unsigned)size.rows ||
            (unsigned)cursor.col >= (unsigned)size.columns)
            abort();
    }
    terminal_finish(&whole);
    terminal_finish(&split);
    if (memcmp(whole.emulator.screens, split.emulator.screens, sizeof whole.emulator.screens) != 0)
        abort();

    struct icelcd *lcd = icelcd_new();

    icelcd_set(lcd, "size", size.name);
    terminal_draw(&whole, lcd, 0);
    if (*icelcd_message(lcd))
        abort();
    icelcd_free(lcd);
    terminal_close(&whole);
    terminal_close(&split);
    return 0;
}
