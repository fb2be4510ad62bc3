/* The subcommands, each defined in the file of its name. */
#ifndef ICELCD_COMMANDS_H
#define ICELCD_COMMANDS_H

#include "host/cli/cli.h"

extern const struct command command_backlight;
extern const struct command command_bar;
extern const struct command command_bench;
extern const struct command command_chart;
extern const struct command command_clear;
extern const struct command command_config;
extern const struct command command_cursor;
extern const struct command command_demo;
extern const struct command command_digits;
extern const struct command command_doctor;
extern const struct command command_flash;
extern const struct command command_glyph;
extern const struct command command_idle;
extern const struct command command_keys;
extern const struct command command_list;
extern const struct command command_play;
extern const struct command command_print;
extern const struct command command_save;
extern const struct command command_serve;
extern const struct command command_spark;
extern const struct command command_status;
extern const struct command command_term;

#endif
