/* icelcd chart: shows the character ROM, which cannot be read over the bus, and tells which. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/screen.h"
#include "host/shared/rom/rom.h"

#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

enum { SAMPLE_COUNT = 3, ITEM_CELLS = 8, NAME_CELLS = 4, LABEL_CELLS = 3, TABLE_COLUMNS = 16 };

static const uint8_t sample_codes[SAMPLE_COUNT] = {0x5C, 0xDF, 0xFF};
static const char *const rom_names[ROM_COUNT] = {"A00", "A02"};

/* The first item has the top row; the others have a row each, or share one, or are left out. */
static void draw_item(struct icelcd *lcd, int item, const char *name, const uint8_t *codes)
{
    const int row = item < icelcd_rows(lcd) ? item : icelcd_rows(lcd) - 1;
    const int column = (item - row) * ITEM_CELLS;

    if (column + ITEM_CELLS > icelcd_columns(lcd))
        return;
    icelcd_print(lcd, row, column, name);
    icelcd_put_codes(lcd, row, column + NAME_CELLS, codes, SAMPLE_COUNT);
}

/* What each ROM would show is drawn with glyphs, which look the same on every display. */
static void draw_comparison(struct icelcd *lcd)
{
    draw_item(lcd, 0, "ROM", sample_codes);
    for (int rom = 0; rom <= ROM_A02; rom++) {
        uint8_t slots[SAMPLE_COUNT];

        for (int at = 0; at < SAMPLE_COUNT; at++) {
            slots[at] = (uint8_t)(rom * SAMPLE_COUNT + at);
            icelcd_define_glyph(lcd, slots[at], rom_pattern(rom, sample_codes[at]));
        }
        draw_item(lcd, 1 + rom, rom_names[rom], slots);
    }
}

/* Returns the code after the last one shown. */
static int draw_codes(struct icelcd *lcd, int code)
{
    const int columns = icelcd_columns(lcd);
    int row_codes = TABLE_COLUMNS * 2;

    while (row_codes > columns - LABEL_CELLS)
        row_codes /= 2;
    for (int row = 0; row < icelcd_rows(lcd) && code < ROM_CODES; row++) {
        icelcd_printf(lcd, row, 0, "%02X", (unsigned)code);
        for (int at = 0; at < row_codes && code < ROM_CODES; at++, code++)
            icelcd_put_codes(lcd, row, LABEL_CELLS + at, &(uint8_t){(uint8_t)code}, 1);
    }
    return code;
}

static void print_character(enum rom rom, int code)
{
    const utf8proc_int32_t codepoint = (utf8proc_int32_t)rom_codepoint(rom, (uint8_t)code);
    char text[8] = {0};

    utf8proc_encode_char(codepoint, (uint8_t *)text);
    printf("%s%s", text, utf8proc_charwidth(codepoint) == 2 ? "" : " ");
}

static void print_table(int first_code, int end_code)
{
    static const char digits[] = "0 1 2 3 4 5 6 7 8 9 A B C D E F";

    printf("    %-34s%s\n    %-34s%s\n", rom_names[ROM_A00], rom_names[ROM_A02], digits, digits);
    for (int start = first_code - first_code % TABLE_COLUMNS; start < end_code;
         start += TABLE_COLUMNS) {
        printf("%02X", (unsigned)start);
        for (int rom = 0; rom <= ROM_A02; rom++) {
            printf("  ");
            for (int at = 0; at < TABLE_COLUMNS; at++)
                print_character((enum rom)rom, start + at);
        }
        putchar('\n');
    }
}

static void print_advice(void)
{
    puts("\nLook at the three characters after \"ROM\" on the display:\n"
         "  ¥°█  a yen sign, a small square, a block: A00, the default\n"
         "  \\ßÿ  a backslash, a sharp s, a y with dots: A02; use --rom a02 or ICELCD_ROM=a02\n"
         "With anything else it is another ROM, on which only ASCII is sure to be right.\n"
         "'icelcd chart --from A0' shows the display's own characters from that code on.");
}

static int run(struct cli *cli)
{
    const char *from = cli_option(cli, "from");
    char *rest = NULL;
    const long first_code = from ? strtol(from, &rest, 16) : ROM_FIRST_CODE;
    int end_code = ROM_CODES;

    if (first_code < ROM_FIRST_CODE || first_code >= ROM_CODES || (rest && *rest))
        return cli_usage("--from takes a hexadecimal code from 10 to FF, not '%s'", from);

    int exit_status = cli_check(cli, icelcd_open(cli->lcd));

    if (exit_status)
        return exit_status;
    blank_screen(cli->lcd);
    if (from)
        end_code = draw_codes(cli->lcd, (int)first_code);
    else
        draw_comparison(cli->lcd);
    exit_status = cli_show(cli);
    if (exit_status)
        return exit_status;
    print_table((int)first_code, end_code);
    if (!from)
        print_advice();
    return CLI_OK;
}

const struct command command_chart = {
    .name = "chart",
    .summary = "show the character ROM, and tell A00 from A02",
    .options = {{"from", "HEX", "fill the screen with the codes from here on"}},
    .run = run,
};
