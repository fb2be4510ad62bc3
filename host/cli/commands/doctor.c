/* icelcd doctor: walks from USB to the glass, and stops at the first thing wrong. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/screen.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LINK_TRIALS = 200, LINE_NAMES_BYTES = 64 };

static const char *const pattern_guide =
    "\n"
    "This wiring cannot read the display, so look at it. The top row should be lit\n"
    "blocks and blanks in turn, and any other rows run through 0-9, A-Z and a-z.\n"
    "\n"
    "  nothing at all              no power, or turn the contrast potentiometer\n"
    "  every cell dark             the contrast is too high\n"
    "  one or two rows of blocks   the display gets no instructions: check E, RS, that\n"
    "                              R/W is at ground, and DB4 to DB7\n"
    "  steady wrong characters     data lines are swapped, open or shorted\n"
    "  garbage that keeps changing a loose wire or ground, levels too low for a KD2040,\n"
    "                              or a slow module: try --osc-khz 125\n"
    "  rows missing or misplaced   the wrong --size\n"
    "  right, but unlit            the backlight's transistor, resistor or jumper\n";

/* Probing for the layout would strobe E, and on an MCP23008 could fight the display's outputs. */
static const char *const backpack_guide =
    "\n"
    "If it shows blocks or garbage, or its light blinks, the backpack has another layout.\n"
    "Run 'icelcd --backpack NAME doctor' with the one that fits its chip and board:\n"
    "\n"
    "  ywrobot    PCF8574; nearly all boards, and the default\n"
    "  lcm1602    the same, if the text is right but the light is the wrong way round\n"
    "  mjkdz      PCF8574 marked mjkdz or GY-IICLCD\n"
    "  lcdproc    PCF8574 wired for LCDproc, or an ElectroFun LCDXIO\n"
    "  adafruit   MCP23008 on Adafruit's backpack. For any other MCP23008, spell out its\n"
    "             pins as the wiring page shows, since a wrong guess can harm it\n";

ICELCD_PRINTF(3, 4) static bool say(bool is_well, const char *step, const char *format, ...)
{
    va_list arguments;

    printf("%-6s %-12s", is_well ? "ok" : "WRONG", step);
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    return is_well;
}

static bool say_failure(const struct cli *cli, const char *step)
{
    return say(false, step, "%s", icelcd_message(cli->lcd));
}

static bool is_40x4(struct icelcd *lcd)
{
    return strcmp(icelcd_get(lcd, "size"), "40x4") == 0;
}

static bool check_board(const struct cli *cli, enum icelcd_status opening)
{
    const bool reached_fpga = opening == ICELCD_OK || opening >= ICELCD_ERR_NOT_CONFIGURED;

    if (!reached_fpga)
        return say_failure(cli, "USB");
    say(true, "USB", "the board is there and free");
    if (opening != ICELCD_OK && opening != ICELCD_ERR_DISPLAY)
        return say_failure(cli, "FPGA");
    say(true, "FPGA", "icelcd's engine answers");
    return opening == ICELCD_OK || say_failure(cli, "backpack");
}

static bool check_link(const struct cli *cli, struct icelcd_report *report)
{
    for (unsigned trial = 0; trial < LINK_TRIALS; trial++)
        if (icelcd_query(cli->lcd, report, sizeof *report))
            return say_failure(cli, "SPI");
    if (report->link_retries)
        return say(false, "SPI",
                   "%u packets had to be sent again in %d exchanges; take off whatever is wired "
                   "to the flash pins",
                   report->link_retries, LINK_TRIALS);
    return say(true, "SPI", "%d packets, none damaged", LINK_TRIALS);
}

static const char *name_lines(uint8_t mask, char names[LINE_NAMES_BYTES])
{
    size_t used_bytes = 0;

    for (unsigned line = 0; line < 8; line++)
        if (mask >> line & 1)
            used_bytes +=
                (size_t)snprintf(names + used_bytes, LINE_NAMES_BYTES - used_bytes, "%sDB%u",
                                 !used_bytes        ? ""
                                 : mask >> line > 1 ? ", "
                                                    : " and ",
                                 line);
    return names;
}

static bool judge_lines(const struct icelcd_line_test *test)
{
    char names[LINE_NAMES_BYTES];

    if (!test->display_answers)
        return say(false, "data lines",
                   "the display never answers; check its power, E, R/W and the translator. "
                   "With R/W at ground, use --wiring 4bit or 8bit");
    if (test->stuck_low_mask)
        return say(false, "data lines", "%s stuck low; look for a short to ground",
                   name_lines(test->stuck_low_mask, names));
    if (test->stuck_high_mask)
        return say(false, "data lines",
                   "%s stuck high; look for an open wire or a short to the supply",
                   name_lines(test->stuck_high_mask, names));
    if (test->bridged_mask)
        return say(false, "data lines", "%s are bridged; look for solder or wire between them",
                   name_lines(test->bridged_mask, names));
    return say(true, "data lines", "each moves on its own");
}

static bool check_lines(const struct cli *cli)
{
    struct icelcd_line_test test;
    struct icelcd_report report;

    if (icelcd_test_lines(cli->lcd, &test, sizeof test) ||
        icelcd_query(cli->lcd, &report, sizeof report))
        return say_failure(cli, "data lines");
    if (report.busy_flag_stuck && test.display_answers && !(test.stuck_high_mask & 0x7F))
        return say(false, "busy flag",
                   "it never falls, so writes are timed; check DB7 for an open wire or a short "
                   "to the supply%s",
                   is_40x4(cli->lcd) ? ", and that E and E2 both arrive" : "");
    if (!judge_lines(&test))
        return false;
    return !test.osc_khz || say(true, "oscillator", "about %u kHz%s", test.osc_khz,
                                is_40x4(cli->lcd) ? " in the slower half" : "");
}

static enum icelcd_status draw_pattern(struct icelcd *lcd)
{
    static const uint8_t characters[] =
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    static const uint8_t block[ICELCD_CELL_HEIGHT_DOTS] = {31, 31, 31, 31, 31, 31, 31, 31};
    const int columns = icelcd_columns(lcd);
    enum icelcd_status status = ICELCD_OK;

    blank_screen(lcd);
    for (int column = 0; !status && column < columns; column += 2)
        status = icelcd_put_shape(lcd, 0, column, block, '#');
    for (int cell = columns; !status && cell < columns * icelcd_rows(lcd); cell++)
        status =
            icelcd_put_codes(lcd, cell / columns, cell % columns,
                             &characters[(size_t)(cell - columns) % (sizeof characters - 1)], 1);
    icelcd_set_backlight(lcd, 100);
    return status;
}

static bool show_pattern(const struct cli *cli)
{
    if (draw_pattern(cli->lcd) || icelcd_send(cli->lcd) || icelcd_wait(cli->lcd))
        return say_failure(cli, "display");
    say(true, "display", "a test pattern was sent");
    fputs(pattern_guide, stdout);
    if (is_40x4(cli->lcd))
        puts("  the lower two rows wrong    E2, which is pin 15 of a 40x4");
    if (strcmp(icelcd_get(cli->lcd, "module"), "ws0010") == 0)
        puts("  an OLED's lines exchanged   switch its supply off and on");
    if (strcmp(icelcd_get(cli->lcd, "wiring"), "backpack") == 0)
        fputs(backpack_guide, stdout);
    return true;
}

static int run(struct cli *cli)
{
    const enum icelcd_status opening = cli_open(cli->lcd);
    struct icelcd_report report;

    if (opening == ICELCD_ERR_SETTING || opening == ICELCD_ERR_FILE)
        return cli_check(cli, opening);
    if (!check_board(cli, opening) || !check_link(cli, &report))
        return CLI_FAILED;
    if (report.backpack_address)
        say(true, "backpack", "answers at 0x%02X", report.backpack_address);
    if (!icelcd_can_read_display(cli->lcd))
        return show_pattern(cli) ? CLI_OK : CLI_FAILED;
    if (!check_lines(cli))
        return CLI_FAILED;
    puts("\nIf the glass still shows nothing, turn the contrast potentiometer.");
    return CLI_OK;
}

const struct command command_doctor = {
    .name = "doctor",
    .summary = "check from USB to the glass; name the first thing wrong",
    .run = run,
};
