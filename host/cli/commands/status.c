#include "host/cli/commands/commands.h"

#include <stdio.h>
#include <string.h>

/* Names and values are all the library's own words and numbers, so JSON needs no escapes. */
struct printer {
    bool as_json;
    bool has_begun;
};

static void print_field(struct printer *printer, const char *name, const char *text,
                        const char *json)
{
    if (!printer->as_json) {
        printf("%-17s%s\n", name, text);
        return;
    }
    fputs(printer->has_begun ? ",\n  \"" : "{\n  \"", stdout);
    for (; *name; name++)
        putchar(*name == ' ' || *name == '-' ? '_' : *name);
    if (json)
        printf("\": %s", json);
    else
        printf("\": \"%s\"", text);
    printer->has_begun = true;
}

static void print_count(struct printer *printer, const char *name, uint32_t count)
{
    char digits[16];

    snprintf(digits, sizeof digits, "%u", count);
    print_field(printer, name, digits, digits);
}

static void print_flag(struct printer *printer, const char *name, bool is_set, const char *meaning)
{
    print_field(printer, name, is_set ? meaning : "no", is_set ? "true" : "false");
}

static void print_settings(struct printer *printer, struct icelcd *lcd)
{
    static const char *const words[] = {"module", "wiring", "size", "rom"};
    static const char *const numbers[] = {"osc-khz", "repair-ms"};

    for (size_t at = 0; at < sizeof words / sizeof *words; at++)
        print_field(printer, words[at], icelcd_get(lcd, words[at]), NULL);
    for (size_t at = 0; at < sizeof numbers / sizeof *numbers; at++) {
        const char *value = icelcd_get(lcd, numbers[at]);

        print_field(printer, numbers[at], value, strcmp(value, "off") == 0 ? "0" : value);
    }
}

/* The rule is NULL if the design on the board cannot tell it. */
static void print_idle_rule(struct printer *printer, const struct icelcd_idle_rule *rule)
{
    char percent[16];

    if (!rule || !rule->seconds) {
        print_field(printer, "idle seconds", rule ? "off" : "unknown", rule ? "0" : "null");
        return;
    }
    snprintf(percent, sizeof percent, "%d", rule->backlight_percent);
    print_count(printer, "idle seconds", rule->seconds);
    print_field(printer, "idle since", rule->is_since_key ? "key" : "frame", NULL);
    print_field(printer, "idle backlight", rule->backlight_percent < 0 ? "as it was" : percent,
                rule->backlight_percent < 0 ? "null" : percent);
    print_field(printer, "idle shows",
                rule->shows_text          ? "text"
                : rule->turns_display_off ? "nothing"
                                          : "picture",
                NULL);
}

static void print_report(struct printer *printer, const struct icelcd_report *report,
                         const struct icelcd_idle_rule *rule)
{
    char address[16];

    print_count(printer, "frames shown", report->frames_shown);
    print_count(printer, "frames waiting", report->frames_waiting);
    print_flag(printer, "looping", report->is_looping,
               "yes; the board moves the picture by itself");
    print_flag(printer, "idle", report->is_idle, "yes; the idle rule's time has passed");
    print_idle_rule(printer, rule);
    print_count(printer, "late frames", report->late_frames);
    print_count(printer, "link errors", report->link_errors);
    print_count(printer, "repair rounds", report->repair_rounds);
    print_count(printer, "repaired bytes", report->repaired_bytes);
    print_flag(printer, "busy flag stuck", report->busy_flag_stuck,
               "yes; it never falls, so writes are timed. Run 'icelcd doctor'");
    print_flag(printer, "backpack missing", report->backpack_missing,
               "yes; check SDA, SCL and its power");
    snprintf(address, sizeof address, "0x%02X", report->backpack_address);
    print_field(printer, "backpack address", report->backpack_address ? address : "none",
                report->backpack_address ? NULL : "null");
    print_count(printer, "protocol", report->protocol_version);
    print_count(printer, "clock hz", report->clock_hz);
}

static int run(struct cli *cli)
{
    struct printer printer = {.as_json = cli_option(cli, "json")};
    struct icelcd_report report;
    struct icelcd_idle_rule rule;
    enum icelcd_status status = icelcd_attach(cli->lcd);

    if (!status)
        status = icelcd_query(cli->lcd, &report, sizeof report);
    if (status)
        return cli_check(cli, status);
    status = icelcd_get_idle(cli->lcd, &rule, sizeof rule);
    if (status && status != ICELCD_ERR_OLD_ENGINE)
        return cli_check(cli, status);
    print_flag(&printer, "greeting", report.shows_greeting, "yes; nothing has been drawn yet");
    print_settings(&printer, cli->lcd);
    print_report(&printer, &report, status ? NULL : &rule);
    if (printer.as_json)
        puts("\n}");
    return CLI_OK;
}

const struct command command_status = {
    .name = "status",
    .summary = "show the settings, idle rule and counters; changes nothing",
    .options = {{"json", NULL, "as JSON"}},
    .run = run,
};
