/* Prints "ROW COLUMN DOTS" for each cell that the board shows, and then whether anything moves. */
#include <icelcd.h>
#include <stdio.h>

static enum icelcd_status print_cell(struct icelcd *lcd, int row, int column)
{
    uint8_t dot_rows[ICELCD_CELL_HEIGHT_DOTS] = {0};
    const enum icelcd_status status = icelcd_get_cell(lcd, row, column, NULL, dot_rows);

    printf("%d %d ", row, column);
    for (size_t at = 0; at < sizeof dot_rows; at++)
        printf("%02x", dot_rows[at]);
    putchar('\n');
    return status;
}

int main(void)
{
    struct icelcd *lcd = icelcd_new();
    struct icelcd_report report = {0};
    enum icelcd_status status = icelcd_attach(lcd);

    if (!status)
        status = icelcd_query(lcd, &report, sizeof report);
    if (!status)
        status = icelcd_read_back(lcd);
    for (int row = 0; row < icelcd_rows(lcd); row++)
        for (int column = 0; !status && column < icelcd_columns(lcd); column++)
            status = print_cell(lcd, row, column);
    puts(report.is_looping ? "moving" : "standing");
    if (status)
        fprintf(stderr, "%s\n", icelcd_message(lcd));
    icelcd_free(lcd);
    return status != ICELCD_OK;
}
