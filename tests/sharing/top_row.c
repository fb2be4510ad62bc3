/* Prints the top row that the board shows, taking its turn as any program that shares it would. */
#include <icelcd.h>
#include <stdio.h>

int main(void)
{
    struct icelcd *lcd = icelcd_new();
    enum icelcd_status status = icelcd_set(lcd, "wait-ms", "60000");

    if (!status)
        status = icelcd_begin_turn(lcd);
    if (!status)
        status = icelcd_read_back(lcd);
    icelcd_end_turn(lcd);
    for (int column = 0; !status && column < icelcd_columns(lcd); column++) {
        uint8_t code = 0;

        status = icelcd_get_cell(lcd, 0, column, &code, NULL);
        putchar(code);
    }
    puts(status ? icelcd_message(lcd) : "");
    icelcd_free(lcd);
    return status != ICELCD_OK;
}
