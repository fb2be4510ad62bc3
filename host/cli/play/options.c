#include "host/cli/play/options.h"

#include <stdio.h>
#include <string.h>

static bool read_fit(const struct cli *cli, enum fit *fit)
{
    static const char *const names[] = {
        [FIT_CONTAIN] = "contain", [FIT_COVER] = "cover", [FIT_STRETCH] = "stretch"};
    const char *name = cli_option(cli, "fit");

    for (*fit = FIT_CONTAIN; *fit <= FIT_STRETCH; ++*fit)
        if (!name || strcmp(name, names[*fit]) == 0)
            return true;
    cli_say("--fit takes contain, cover or stretch, not '%s'", name);
    return false;
}

static bool read_threshold(const char *text, struct look *look)
{
    long threshold = 0;

    if (!cli_parse_integer(text, 1, UINT8_MAX, &threshold)) {
        cli_say("--threshold takes a whole number from 1 to 255, or auto, not '%s'", text);
        return false;
    }
    look->threshold = (uint8_t)threshold;
    return true;
}

static bool read_levels(const char *text, struct look *look)
{
    const char *comma = strchr(text, ',');
    char first[8] = "";
    long black = 0;
    long white = 0;

    if (comma && comma - text < (ptrdiff_t)sizeof first)
        memcpy(first, text, (size_t)(comma - text));
    if (!comma || !cli_parse_integer(first, 0, UINT8_MAX - 1, &black) ||
        !cli_parse_integer(comma + 1, black + 1, UINT8_MAX, &white)) {
        cli_say("--levels takes BLACK,WHITE from 0 to 255, such as 30,220, or auto, not '%s'",
                text);
        return false;
    }
    look->black_luma = (uint8_t)black;
    look->white_luma = (uint8_t)white;
    return true;
}

static bool suit_each_other(const struct cli *cli, bool is_grey)
{
    static const struct {
        const char *name;
        bool is_for_grey;
    } options[] = {{"threshold", false},
                   {"dither", false},
                   {"tone", true},
                   {"levels", true},
                   {"scan-hz", true}};

    for (size_t at = 0; at < sizeof options / sizeof *options; at++) {
        if (cli_option(cli, options[at].name) && options[at].is_for_grey != is_grey) {
            cli_say("--%s %s --grey", options[at].name, is_grey ? "does not go with" : "needs");
            return false;
        }
    }
    return true;
}

bool read_look_options(const struct cli *cli, struct look *look)
{
    *look = (struct look){
        .invert = cli_option(cli, "invert") != NULL,
        .choosing = CHOOSE_IF_NEEDED,
        .threshold = DEFAULT_THRESHOLD,
        .dither = cli_option(cli, "dither") != NULL,
        .is_grey = cli_option(cli, "grey") != NULL,
        .white_luma = UINT8_MAX,
        .tone = 1,
    };
    if (!suit_each_other(cli, look->is_grey) || !read_fit(cli, &look->fit) ||
        !cli_real_option(cli, "tone", 0.2, 5, &look->tone))
        return false;

    const char *choice = cli_option(cli, look->is_grey ? "levels" : "threshold");

    if (choice)
        look->choosing = strcmp(choice, "auto") == 0 ? CHOOSE_ALWAYS : CHOOSE_NEVER;
    return !choice || look->choosing == CHOOSE_ALWAYS ||
           (look->is_grey ? read_levels : read_threshold)(choice, look);
}
