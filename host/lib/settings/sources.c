#include "host/lib/settings/sources.h"

#include "host/lib/settings/settings_file.h"
#include "host/lib/settings/timing.h"
#include "host/shared/bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VARIABLE_BYTES = 32 };

static void name_variable(enum setting setting, char variable[VARIABLE_BYTES])
{
    snprintf(variable, VARIABLE_BYTES, "ICELCD_%s", icelcd_setting_name(setting));
    /* Not toupper(), which in a Turkish locale does not turn i into I. */
    for (char *letter = variable; *letter; letter++)
        if (*letter == '-' || (*letter >= 'a' && *letter <= 'z'))
            *letter = (char)(*letter == '-' ? '_' : *letter - 'a' + 'A');
}

static enum icelcd_status read_variables(struct settings *settings, struct failure *failure)
{
    for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
        char variable[VARIABLE_BYTES];

        name_variable(setting, variable);

        const char *text = getenv(variable);

        if (settings->origins[setting].source != ICELCD_FROM_PROGRAM && text && *text &&
            settings_set(settings, icelcd_setting_name(setting), text, ICELCD_FROM_VARIABLE,
                         failure))
            return failed(failure, ICELCD_ERR_SETTING, "%s: %s", variable, failure->message);
    }
    return ICELCD_OK;
}

static void pass_on(struct warner warner, const struct failure *warning)
{
    if (warner.warn)
        warner.warn(warning->message, warner.context);
}

static enum icelcd_status take_lines(struct settings *settings, const struct settings_file *file,
                                     bool is_system, struct warner warner, struct failure *failure)
{
    for (struct settings_line line = {0}; settings_file_next(file, &line);) {
        const enum setting setting = settings_find(line.name);
        struct failure warning;

        if (line.is_malformed)
            return failed(failure, ICELCD_ERR_SETTING,
                          "%s:%u: write 'name = value', or start a comment with #", file->path,
                          line.number);
        if (setting == SETTING_COUNT) {
            failure_describe(&warning, "%s:%u: the unknown setting '%s' is ignored", file->path,
                             line.number, line.name);
            if (line.name[0])
                pass_on(warner, &warning);
        } else if (settings_set(settings, line.name, line.value, ICELCD_FROM_FILE, failure)) {
            return failed(failure, ICELCD_ERR_SETTING, "%s:%u: %s", file->path, line.number,
                          failure->message);
        } else {
            settings->origins[setting].line = line.number;
            settings->origins[setting].is_in_system_file = is_system;
        }
    }
    return ICELCD_OK;
}

static enum icelcd_status read_file(struct settings *settings, bool is_system, struct warner warner,
                                    struct failure *failure)
{
    struct settings_file file;
    struct failure warning;

    if (!settings_file_locate(&file, is_system) || (file.is_named && is_system))
        return ICELCD_OK;

    enum icelcd_status status = settings_file_read(&file, failure);

    if (!status && file.is_named && !file.exists) {
        failure_describe(&warning, "ICELCD_CONFIG names %s, which is not there", file.path);
        pass_on(warner, &warning);
    }
    if (!status)
        status = take_lines(settings, &file, is_system, warner, failure);
    free(file.text);
    return status;
}

static uint32_t crc_of_files(const struct settings *settings)
{
    uint32_t given[SETTING_COUNT][2] = {0};

    for (size_t setting = 0; setting < SETTING_COUNT; setting++) {
        given[setting][0] = settings->origins[setting].source == ICELCD_FROM_FILE;
        given[setting][1] = given[setting][0] ? settings->values[setting] : 0;
    }
    return packet_crc((const uint8_t *)given, sizeof given);
}

enum icelcd_status sources_load(struct settings *settings, struct warner warner,
                                struct failure *failure)
{
    struct settings loaded = *settings;

    if (settings->is_loaded)
        return ICELCD_OK;

    enum icelcd_status status = read_file(&loaded, true, warner, failure);

    if (!status)
        status = read_file(&loaded, false, warner, failure);
    if (!status)
        status = read_variables(&loaded, failure);
    loaded.is_loaded = true;
    loaded.files_crc = crc_of_files(&loaded);
    if (!status)
        *settings = loaded;
    return status;
}

bool sources_reload(struct settings *settings)
{
    struct settings fresh = *settings;

    settings_forget(&fresh, ICELCD_FROM_FILE);
    fresh.is_loaded = false;
    if (sources_load(&fresh, (struct warner){0}, &(struct failure){0}) ||
        fresh.files_crc == settings->files_crc)
        return false;
    *settings = fresh;
    return true;
}

/* Speed is never inherited: whoever ran a display fast may have been trying it out. */
static bool is_inheritable(const struct settings *before, const struct settings *after,
                           enum setting setting)
{
    if (setting >= SETTING_CYCLE_NS && setting <= SETTING_CLEAR_US) {
        const enum figure figure = (enum figure)(setting - SETTING_CYCLE_NS);

        return timing_figure_ns(after, figure) > timing_figure_ns(before, figure);
    }
    switch (setting) {
    case SETTING_OSC_KHZ:
        return after->values[setting] < before->values[setting];
    case SETTING_BACKPACK:
    case SETTING_I2C_ADDRESS:
        return after->values[SETTING_WIRING] == WIRING_BACKPACK;
    default:
        return setting == SETTING_MODULE || setting == SETTING_WIRING || setting == SETTING_SIZE ||
               setting == SETTING_ROM;
    }
}

/* The module and the wiring come first in the list, so the rest are judged by the final ones. */
static struct settings with_inherited(struct settings settings, const struct settings *held,
                                      enum icelcd_source overruled, size_t left_out)
{
    for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
        struct settings after = settings;

        settings_adopt(&after, setting, held->values[setting]);
        if (setting != left_out && settings.origins[setting].source <= overruled &&
            after.values[setting] != settings.values[setting] &&
            is_inheritable(&settings, &after, setting))
            settings = after;
    }
    return settings;
}

/* A board's setting that contradicts the user's is left out, trying from the end of the list. */
void sources_inherit(struct settings *settings, const struct settings *held,
                     enum icelcd_source overruled)
{
    for (size_t left_out = SETTING_COUNT + 1; left_out-- > 0;) {
        const struct settings trial = with_inherited(*settings, held, overruled, left_out);

        if (timing_check(&trial, &(struct failure){0}) == ICELCD_OK) {
            *settings = trial;
            return;
        }
    }
}

void sources_name_origin(const struct settings *settings, enum setting setting,
                         char text[ORIGIN_TEXT_BYTES])
{
    const struct origin *origin = &settings->origins[setting];
    struct settings_file file;

    text[0] = '\0';
    if (origin->source == ICELCD_FROM_VARIABLE)
        name_variable(setting, text);
    if (origin->source == ICELCD_FROM_FILE &&
        settings_file_locate(&file, origin->is_in_system_file))
        snprintf(text, ORIGIN_TEXT_BYTES, "%s:%u", file.path, origin->line);
    make_printable(text);
}
