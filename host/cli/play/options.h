/* The options of icelcd play that say how pictures look. */
#ifndef ICELCD_OPTIONS_H
#define ICELCD_OPTIONS_H

#include "host/cli/cli.h"
#include "host/cli/play/look.h"

/* All of the look but its size. If an option is bad, says so and gives false. */
bool read_look_options(const struct cli *cli, struct look *look);

#endif
