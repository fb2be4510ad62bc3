/* Any bytes as text: nothing may crash, and only a glyph that was given a shape may show. */
#include "host/cli/input/notation.h"
#include "host/lib/handle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static void scan_numbers(const char *text)
{
    char *plain = notation_plain_text(text);

    for (enum notation notation = 0; notation < NOTATION_COUNT; notation++) {
        struct scanner scanner = {.next = plain, .notation = notation};
        double value = 0;

        while (scanner_next(&scanner, &value) == SCANNED_VALUE)
            if (isinf(value))
                abort();
    }
    free(plain);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    if (count < 2)
        return 0;

    struct icelcd *lcd = icelcd_new();
    char *text = strndup((const char *)bytes + 2, count - 2);
    const int width_cells = bytes[1] % 8;

    icelcd_set(lcd, "rom", bytes[0] & 1 ? "a02" : "a00");
    if (icelcd_write(lcd, 0, width_cells, (const char *)bytes + 2, count - 2) ||
        icelcd_field(lcd, 3, 0, width_cells, (enum icelcd_align)(bytes[0] % 3), text) ||
        icelcd_marquee(lcd, 3, 8, width_cells, text, bytes[0]) ||
        icelcd_draw_text(lcd, -bytes[1], 29, 5 + width_cells, text))
        abort();
    icelcd_big_digits(lcd, 2, 8, 2, text);
    icelcd_big_field(lcd, 0, 0, 4, bytes[1] % 21, (enum icelcd_align)(bytes[0] % 3), text);
    scan_numbers(text);
    for (size_t index = 0; index < DDRAM_CELLS; index++)
        if (lcd->drawing.cells[index].kind != CELL_PICTURE &&
            lcd->drawing.cells[index].code < ROM_FIRST_CODE)
            abort();
    if (icelcd_approximated_count(lcd) > DDRAM_CELLS)
        abort();
    free(text);
    icelcd_free(lcd);
    return 0;
}
