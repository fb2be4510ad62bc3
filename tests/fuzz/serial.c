/* Any bytes from one client of the serial port: the next client must still get a clean screen. */
#include "host/cli/serve/charset.h"
#include "host/lib/display/geometry.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static void send_and_draw(struct orbital *orbital, struct icelcd *lcd, const uint8_t *bytes,
                          size_t count)
{
    for (size_t at = 0; at < count; at++)
        orbital_take(orbital, bytes[at]);
    orbital_draw(orbital, count % 4 ? CHARSET_TEXT : CHARSET_A00, lcd, 0);
    if (*icelcd_message(lcd))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const struct geometry size = geometry_of(count ? bytes[0] : UINT8_MAX);
    struct orbital orbital;
    uint8_t code = 0;

    if (!size.rows)
        return 0;

    struct icelcd *lcd = icelcd_new();

    icelcd_set(lcd, "size", size.name);
    orbital_init(&orbital, size.rows, size.columns);
    send_and_draw(&orbital, lcd, bytes + 1, count - 1);
    orbital_drop_command(&orbital);
    send_and_draw(&orbital, lcd, (const uint8_t[]){ORBITAL_COMMAND, 'X', 'k'}, 3);
    if (icelcd_get_cell(lcd, 0, 0, &code, NULL) || code != 'k')
        abort();
    icelcd_free(lcd);
    return 0;
}
