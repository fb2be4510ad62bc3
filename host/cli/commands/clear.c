#include "host/cli/commands/commands.h"

static int run(struct cli *cli)
{
    enum icelcd_status status = cli_open(cli->lcd);

    if (!status)
        status = icelcd_clear(cli->lcd);
    if (!status)
        status = icelcd_set_shift(cli->lcd, 0);
    for (int slot = 0; !status && slot < ICELCD_GLYPH_SLOTS; slot++)
        status = icelcd_release_glyph(cli->lcd, slot);
    return status ? cli_check(cli, status) : cli_show(cli);
}

const struct command command_clear = {
    .name = "clear",
    .summary = "blank the screen, and free every glyph slot",
    .run = run,
};
