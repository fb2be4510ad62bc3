/* icelcd chart: shows the character ROM, which cannot be read over the bus, and tells which. */
#include "host/cli/commands/commands.h"
#include "host/cli/input/screen.h"
#include "host/shared/rom/rom.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { SAMPLE_COUNT = 3, NAME_CELLS = 4, LABEL_CELLS = 3, TABLE_COLUMNS = 16, ROMS_ACROSS = 4 };

/* No two ROMs agree on all of these. 0B and the WS0010's table 3 differ only in their J. */
static const uint8_t sample_codes[SAMPLE_COUNT] = {0xB2, 0x80, 'J'};

static void draw_samples(struct icelcd *lcd)
{
    const int column = icelcd_columns(lcd) < NAME_CELLS + SAMPLE_COUNT ? 0 : NAME_CELLS;

    icelcd_field(lcd, 0, 0, column, ICELCD_LEFT, "ROM");
    for (int at = 0; at < SAMPLE_COUNT && column + at < icelcd_columns(lcd); at++)
        icelcd_put_codes(lcd, 0, column + at, &sample_codes[at], 1);
}

/* Returns the code after the last one shown. */
static int draw_codes(struct icelcd *lcd, int code)
{
    const int columns = icelcd_columns(lcd);
    const int label_cells = columns > LABEL_CELLS ? LABEL_CELLS : 0;
    int row_codes = TABLE_COLUMNS * 2;

    while (row_codes > columns - label_cells)
        row_codes /= 2;
    for (int row = 0; row < icelcd_rows(lcd) && code < ROM_CODES; row++) {
        icelcd_fieldf(lcd, row, 0, label_cells, ICELCD_LEFT, "%02X", (unsigned)code);
        for (int at = 0; at < row_codes && code < ROM_CODES; at++, code++)
            icelcd_put_codes(lcd, row, label_cells + at, &(uint8_t){(uint8_t)code}, 1);
    }
    return code;
}

static void print_character(enum rom rom, int code)
{
    const utf8proc_int32_t codepoint = (utf8proc_int32_t)rom_codepoint(rom, (uint8_t)code);
    char text[8] = {0};

    utf8proc_encode_char(codepoint, (uint8_t *)text);
    /* The left-to-right mark keeps a terminal from turning a row of Hebrew round. */
    printf("%s%s%s", text,
           utf8proc_get_property(codepoint)->bidi_class == UTF8PROC_BIDI_CLASS_R ? "\u200E" : "",
           utf8proc_charwidth(codepoint) == 2 ? "" : " ");
}

static void print_table(enum rom rom, int first_code, int end_code)
{
    printf("The ROM that is set, %s:\n    0 1 2 3 4 5 6 7 8 9 A B C D E F\n", rom_name(rom));
    for (int start = first_code - first_code % TABLE_COLUMNS; start < end_code;
         start += TABLE_COLUMNS) {
        printf("%02X  ", (unsigned)start);
        for (int at = 0; at < TABLE_COLUMNS; at++)
            print_character(rom, start + at);
        putchar('\n');
    }
}

/* Rows y and y + 1 of a ROM's samples, as one line of half blocks. */
static void print_sample_rows(enum rom rom, int y)
{
    static const char *const blocks[2][2] = {{" ", "▄"}, {"▀", "█"}};

    printf("  ");
    for (int at = 0; at < SAMPLE_COUNT; at++) {
        const uint8_t *rows = rom_pattern(rom, sample_codes[at]);

        for (int bit = ICELCD_CELL_WIDTH_DOTS - 1; bit >= 0; bit--)
            printf("%s", blocks[rows[y] >> bit & 1][rows[y + 1] >> bit & 1]);
        printf("%s", at + 1 < SAMPLE_COUNT ? " " : "");
    }
}

static void print_advice(void)
{
    puts("\nFind the three cells after \"ROM\" on the display below; the middle may be blank.");
    for (size_t first = 0; first < ROM_COUNT; first += ROMS_ACROSS) {
        putchar('\n');
        for (size_t rom = first; rom < first + ROMS_ACROSS && rom < ROM_COUNT; rom++)
            printf("  --rom %-11s", rom_name(rom));
        for (int y = 0; y < ICELCD_CELL_HEIGHT_DOTS; y += 2) {
            putchar('\n');
            for (size_t rom = first; rom < first + ROMS_ACROSS && rom < ROM_COUNT; rom++)
                print_sample_rows((enum rom)rom, y);
        }
        putchar('\n');
    }
    puts("\nWith anything else it is another ROM, on which only letters and digits are sure.\n"
         "'icelcd chart --from A0' shows the display's own characters from that code on.");
}

static enum rom rom_in_use(struct icelcd *lcd)
{
    size_t rom = 0;

    while (rom + 1 < ROM_COUNT && strcmp(rom_name(rom), icelcd_get(lcd, "rom")) != 0)
        rom++;
    return (enum rom)rom;
}

static int run(struct cli *cli)
{
    const char *from = cli_option(cli, "from");
    char *rest = NULL;
    const long first_code = from ? strtol(from, &rest, 16) : ROM_FIRST_CODE;
    int end_code = ROM_CODES;

    if (first_code < ROM_FIRST_CODE || first_code >= ROM_CODES || (rest && *rest))
        return cli_usage("--from takes a hexadecimal code from 10 to FF, not '%s'", from);

    int exit_status = cli_check(cli, cli_open(cli->lcd));

    if (exit_status)
        return exit_status;
    blank_screen(cli->lcd);
    if (from)
        end_code = draw_codes(cli->lcd, (int)first_code);
    else
        draw_samples(cli->lcd);
    exit_status = cli_show(cli);
    if (exit_status)
        return exit_status;
    print_table(rom_in_use(cli->lcd), (int)first_code, end_code);
    if (!from)
        print_advice();
    return CLI_OK;
}

const struct command command_chart = {
    .name = "chart",
    .summary = "show the character ROM, and tell which one the display has",
    .options = {{"from", "HEX", "fill the screen with the codes from here on"}},
    .run = run,
};
