/* Any bytes into the terminal: the cursor stays in bounds, and split reads change nothing. */
#include "host/cli/term/terminal.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const struct geometry size = geometry_of(count ? bytes[0] : UINT8_MAX);
    struct terminal whole;
    struct terminal split;

    if (!size.rows)
        return 0;
    terminal_init(&whole, size.rows, size.columns);
    terminal_init(&split, size.rows, size.columns);
    terminal_feed(&whole, bytes + 1, count - 1);
    for (size_t at = 1; at < count; at++) {
        terminal_feed(&split, bytes + at, 1);
        if ((unsigned)split.grid.row > (unsigned)size.rows ||
            (unsigned)split.grid.column > (unsigned)size.columns)
            abort();
    }
    terminal_finish(&whole);
    terminal_finish(&split);
    if (memcmp(&whole.grid, &split.grid, sizeof whole.grid) != 0)
        abort();

    struct icelcd *lcd = icelcd_new();

    icelcd_set(lcd, "size", size.name);
    terminal_draw(&whole, lcd);
    if (*icelcd_message(lcd))
        abort();
    icelcd_free(lcd);
    return 0;
}
