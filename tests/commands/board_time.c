/*
 * board_time [MS]: lets the board's clock run up to MS, and prints it in microseconds. It passes
 * the time by waiting for keys, which is cheap to simulate, so presses until then are lost.
 */
#include <icelcd.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    const uint32_t wanted_ms = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 10) : 0;
    struct icelcd *lcd = icelcd_new();
    struct icelcd_report report = {0};
    enum icelcd_status status = icelcd_set(lcd, "wait-ms", "60000");

    if (!status)
        status = icelcd_attach(lcd);
    if (!status)
        status = icelcd_query(lcd, &report, sizeof report);
    while (!status && report.uptime_us / 1000 < wanted_ms) {
        status =
            icelcd_read_key(lcd, (wanted_ms - report.uptime_us / 1000) / 2, &(enum icelcd_key){0});
        if (!status)
            status = icelcd_query(lcd, &report, sizeof report);
    }
    if (status)
        fprintf(stderr, "%s\n", icelcd_message(lcd));
    printf("%u\n", report.uptime_us);
    icelcd_free(lcd);
    return status != ICELCD_OK;
}
