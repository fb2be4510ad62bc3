#include "host/cli/input/warnings.h"

#include "host/cli/cli.h"

void warn_of_legacy_bytes(size_t count)
{
    if (count)
        cli_say("warning: the text is not valid UTF-8, so it was read as Windows-1252 where it is "
                "not; if that looks wrong, convert it with iconv");
}

void warn_of_cuts(struct icelcd *lcd, size_t count)
{
    if (count)
        cli_say("warning: %zu character%s cut off; the text does not fit the %s screen", count,
                count == 1 ? " was" : "s were", icelcd_get(lcd, "size"));
}

void warn_of_fallbacks(size_t count)
{
    if (count)
        cli_say("warning: %zu character%s approximated; the font lacks %s, or the display's %d "
                "glyph slots are taken",
                count, count == 1 ? " was" : "s were", count == 1 ? "it" : "them",
                ICELCD_GLYPH_SLOTS);
}
