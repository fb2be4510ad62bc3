#include "sim/icelcd_check/formats.h"

#include <string.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MARK(text) text, sizeof(text) - 1

enum { ZIP_FIRST_NAME_AT = 30 };

static const struct {
    const char *mark;
    size_t mark_bytes;
    struct converter_command command;
} converted[] = {
    {MARK("\0\0\0\0\0\0\0\x01\x49"), {"gtkwave", {"fst2vcd", CONVERTER_INPUT}}},
    {MARK("\xFE\0\0\0"), {"gtkwave", {"fst2vcd", CONVERTER_INPUT}}}, /* packed as a whole */
    {MARK("\x13\x80"), {"gtkwave", {"lxt2vcd", CONVERTER_INPUT}}},
    {MARK("VZ\0"), {"gtkwave", {"vzt2vcd", CONVERTER_INPUT}}},
    {MARK("\x1F\x8B"), {"gzip", {"gzip", "-dc"}}},
};

/* Many programs save ZIP archives. sigrok's start with one of its own members. */
static bool is_sigrok_session(const unsigned char *bytes, size_t count)
{
    static const char *const members[] = {"version", "metadata", "logic-1"};

    for (size_t index = 0; index < COUNT(members); index++)
        if (count >= ZIP_FIRST_NAME_AT + strlen(members[index]) && !memcmp(bytes, "PK\3\4", 4) &&
            !memcmp(bytes + ZIP_FIRST_NAME_AT, members[index], strlen(members[index])))
            return true;
    return false;
}

const struct converter_command *formats_converter(const unsigned char *bytes, size_t count)
{
    static const struct converter_command sigrok = {
        "sigrok-cli", {"sigrok-cli", "-i", CONVERTER_INPUT, "-O", "vcd"}};

    for (size_t index = 0; index < COUNT(converted); index++)
        if (count >= converted[index].mark_bytes &&
            memcmp(bytes, converted[index].mark, converted[index].mark_bytes) == 0)
            return &converted[index].command;
    return is_sigrok_session(bytes, count) ? &sigrok : NULL;
}

const char *formats_advice(const char *name)
{
    static const char *const advice[][2] = {
        {".sal", "open it in Saleae's Logic 2, and export its raw data as CSV"},
        {".logicdata", "open it in Saleae's Logic 1, and export its data as CSV or VCD"},
        {".dsl", "open it in DSView, and export it as CSV or VCD"},
        {".kvdat", "open it in KingstVIS, and export its data as CSV"},
        {".ghw", "run the simulation again with GHDL's --vcd=FILE or --fst=FILE"},
        {".wlf", "convert it with ModelSim's or Questa's wlf2vcd"},
        {".vpd", "convert it with VCS's vpd2vcd"},
        {".fsdb", "convert it with Verdi's fsdb2vcd"},
        {".wdb", "run Vivado's simulation again with open_vcd and log_vcd"},
        {".lxt", "open it in GTKWave, and export it as VCD"},
        {".xlsx", "save the sheet as CSV"},
        {".ods", "save the sheet as CSV"},
        {".zip", "unpack it with unzip"},
        {".xz", "unpack it: xzcat FILE | icelcd-check -"},
        {".bz2", "unpack it: bzcat FILE | icelcd-check -"},
        {".zst", "unpack it: zstdcat FILE | icelcd-check -"},
    };
    const char *ending = strrchr(name, '.');

    for (size_t index = 0; ending && index < COUNT(advice); index++)
        if (strcasecmp(ending, advice[index][0]) == 0)
            return advice[index][1];
    return "export it as VCD or CSV, or if 'sigrok-cli -L' lists its format, convert it with "
           "sigrok-cli -I FORMAT -i FILE -O vcd";
}
