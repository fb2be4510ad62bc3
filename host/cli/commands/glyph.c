#include "host/cli/commands/commands.h"
#include "host/cli/input/warnings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char lit_dots[] = "1#*xX";
static const char any_dots[] = "1#*xX0._-";

/* Five dots, also after the 0b of C or the B of Arduino; or a number, in hexadecimal after 0x. */
static bool parse_row(const char *word, uint8_t *row)
{
    const bool is_hexadecimal = strncasecmp(word, "0x", 2) == 0;
    const char *dots = word + (strncasecmp(word, "0b", 2) == 0 ? 2 : *word == 'B');
    char *end = NULL;
    const long number = strtol(dots, &end, is_hexadecimal ? 16 : dots == word ? 10 : 2);

    if (strlen(word) == ICELCD_CELL_WIDTH_DOTS && !is_hexadecimal &&
        !word[strspn(word, any_dots)]) {
        for (*row = 0; *word; word++)
            *row = (uint8_t)(*row << 1 | (strchr(lit_dots, *word) != NULL));
        return true;
    }
    *row = (uint8_t)number;
    return end != dots && !*end && number >= 0 && number < 1 << ICELCD_CELL_WIDTH_DOTS;
}

/* Commas part rows too, so that an array can be pasted from a program. */
static int read_rows(const struct cli *cli, uint8_t rows[ICELCD_CELL_HEIGHT_DOTS])
{
    size_t count = 0;

    for (int at = 1; at < cli->operand_count; at++) {
        char *rest = NULL;

        for (const char *word = strtok_r(cli->operands[at], ", \t\r\n", &rest); word;
             word = strtok_r(NULL, ", \t\r\n", &rest)) {
            if (count == ICELCD_CELL_HEIGHT_DOTS)
                return cli_usage("a glyph has at most %d rows", ICELCD_CELL_HEIGHT_DOTS);
            if (!parse_row(word, &rows[count++]))
                return cli_usage("'%s' is no row of a glyph; write five dots such as .xxx. or "
                                 "01110, or a number up to 31 or 0x1F",
                                 word);
        }
    }
    return count ? CLI_OK : cli_usage("glyph takes a slot, and up to 8 rows from the top down");
}

static int run(struct cli *cli)
{
    uint8_t rows[ICELCD_CELL_HEIGHT_DOTS] = {0};
    long slot = 0;
    int row = 0;
    int column = 0;

    if (cli->operand_count &&
        !cli_parse_integer(cli->operands[0], 0, ICELCD_GLYPH_SLOTS - 1, &slot))
        return cli_usage("a glyph's slot is 0 to %d, not '%s'", ICELCD_GLYPH_SLOTS - 1,
                         cli->operands[0]);
    if (read_rows(cli, rows) || !cli_position_option(cli, "at", &row, &column))
        return CLI_USAGE;

    enum icelcd_status status = cli_open(cli->lcd);

    if (!status)
        status = icelcd_define_glyph(cli->lcd, (int)slot, rows);
    if (!status && cli_option(cli, "at"))
        status = icelcd_put_codes(cli->lcd, row, column, &(uint8_t){(uint8_t)slot}, 1);
    if (status)
        return cli_check(cli, status);
    warn_of_fallbacks(icelcd_approximated_count(cli->lcd));
    return cli_show(cli);
}

const struct command command_glyph = {
    .name = "glyph",
    .operands = "SLOT ROW...",
    .summary = "define glyph 0 to 7, which text then names as ⓪ to ⑦",
    .options = {{"at", "ROW,COL", "also show it there"}},
    .run = run,
};
