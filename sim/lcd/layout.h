/* How a backpack's chip is wired to the LCD. Kept apart from the library's table. */
#ifndef ICELCD_SIM_LAYOUT_H
#define ICELCD_SIM_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LCD_LAYOUT_NAME_BYTES = 80 };

/* Each job has a mask of port pins. Without `rw` R/W is grounded; without `light` it is on. */
struct lcd_layout {
    char name[LCD_LAYOUT_NAME_BYTES]; /* one word, however it was typed */
    bool is_mcp23008;
    uint8_t rs, rw, e, e2, light, unused;
    uint8_t data[4]; /* DB4 to DB7 */
    bool light_is_low;
};

/* Entry 0 is the usual layout. NULL past the end. */
const char *lcd_layout_name_at(size_t position);

/* A name, or CHIP:JOB,JOB,... from P0 to P7. Returns what is wrong with it, or NULL. */
const char *lcd_layout_parse(const char *text, struct lcd_layout *layout);

/* For a 40x4: unless a pin is named e2, R/W is grounded and its pin, or else a free one, is E2. */
void lcd_layout_rewire_for_e2(struct lcd_layout *layout);

#endif
