/* This computer's processor, memory, load and uptime, from /proc. What cannot be read shows '?'. */
#include "demo.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CPU, MEMORY, LOAD, UPTIME, GAUGES, WIDE_COLUMNS = 16, VALUE_CELLS = 5 };

static const char *const labels[GAUGES] = {"CPU", "Mem", "Load", "Up"};
static const uint8_t icons[GAUGES][ICELCD_CELL_HEIGHT_DOTS] = {
    {0x0A, 0x1F, 0x11, 0x15, 0x11, 0x1F, 0x0A, 0x00},
    {0x00, 0x1F, 0x15, 0x1F, 0x1F, 0x15, 0x15, 0x00},
    {0x01, 0x01, 0x05, 0x05, 0x15, 0x15, 0x15, 0x00},
    {0x1F, 0x11, 0x0A, 0x04, 0x0E, 0x1F, 0x1F, 0x00},
};

/* The numbers after `key` at the start of a line, or NaNs. */
static void read_numbers(const char *path, const char *key, double *numbers, int count)
{
    FILE *file = fopen(path, "r");
    char line[256];
    char *rest = NULL;

    while (file && !rest && fgets(line, sizeof line, file))
        if (strncmp(line, key, strlen(key)) == 0)
            rest = line + strlen(key);
    for (int at = 0; at < count; at++)
        numbers[at] = rest ? strtod(rest, &rest) : (double)NAN;
    if (file)
        fclose(file);
}

/* Over the last half second or so of the kernel's ticks; at first, since the computer started. */
static double cpu_percent(double uptime_seconds)
{
    static double last_total, last_idle, next_seconds, percent = (double)NAN;
    double ticks[8];
    double total = 0;

    if (uptime_seconds < next_seconds)
        return percent;
    read_numbers("/proc/stat", "cpu ", ticks, 8);
    for (int at = 0; at < 8; at++)
        total += ticks[at];

    const double idle = ticks[3] + ticks[4];

    percent = 100 - 100 * (idle - last_idle) / (total - last_total);
    last_total = total;
    last_idle = idle;
    next_seconds = uptime_seconds + 0.5;
    return percent;
}

static void draw_gauge(struct icelcd *lcd, int row, int gauge, const char *value, int bar_percent)
{
    const int columns = icelcd_columns(lcd);
    const int bar_cells = columns - 6 - VALUE_CELLS;

    icelcd_put_shape(lcd, row, 0, icons[gauge], ' ');
    if (columns > 1)
        icelcd_field(lcd, row, 1, columns - 1, ICELCD_RIGHT, value);
    if (columns < WIDE_COLUMNS)
        return;
    icelcd_print(lcd, row, 2, labels[gauge]);
    if (bar_percent >= 0)
        icelcd_hbar(lcd, row, 6, bar_cells,
                    (bar_percent * bar_cells * ICELCD_CELL_WIDTH_DOTS + 99) / 100);
}

static void draw(struct icelcd *lcd, double seconds)
{
    double values[GAUGES];
    double total_kb = 0;
    double available_kb = 0;

    read_numbers("/proc/uptime", "", &values[UPTIME], 1);
    read_numbers("/proc/loadavg", "", &values[LOAD], 1);
    read_numbers("/proc/meminfo", "MemTotal:", &total_kb, 1);
    read_numbers("/proc/meminfo", "MemAvailable:", &available_kb, 1);
    values[MEMORY] = 100 - 100 * available_kb / total_kb;
    values[CPU] = cpu_percent(values[UPTIME]);

    /* A small screen turns the page every two seconds. */
    for (int row = 0; row < icelcd_rows(lcd); row++) {
        const int gauge = ((int)fmod(seconds / 2, GAUGES) * icelcd_rows(lcd) + row) % GAUGES;
        const int whole = isfinite(values[gauge]) ? (int)lround(values[gauge]) : -1;
        char text[32];

        if (whole < 0)
            snprintf(text, sizeof text, "?");
        else if (gauge == LOAD)
            snprintf(text, sizeof text, "%.2f", values[LOAD]);
        else if (gauge != UPTIME)
            snprintf(text, sizeof text, "%d%%", whole);
        else if (whole < 24 * 3600 && icelcd_columns(lcd) >= WIDE_COLUMNS)
            snprintf(text, sizeof text, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
        else
            snprintf(text, sizeof text, "%dd%02dh", whole / 3600 / 24, whole / 3600 % 24);
        draw_gauge(lcd, row, gauge, text, gauge == CPU || gauge == MEMORY ? whole : -1);
    }
}

const struct demo demo_dashboard = {"dashboard", "this computer's processor, memory and load", draw,
                                    0, NULL};
