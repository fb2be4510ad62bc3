#include "host/lib/handle.h"

#include "host/lib/settings/settings_file.h"
#include "host/lib/settings/timing.h"

#include <string.h>

const char *icelcd_version(void)
{
    return ICELCD_VERSION;
}

void handle_reset_drawing(struct icelcd *lcd)
{
    drawing_init(&lcd->drawing, geometry_of(lcd->settings.values[SETTING_SIZE]),
                 (enum rom)lcd->settings.values[SETTING_ROM]);
    lcd->sent = frame_of_spaces();
    lcd->sent.modes = lcd->drawing.modes;
}

bool handle_follow_settings(struct icelcd *lcd)
{
    const struct geometry size = geometry_of(lcd->settings.values[SETTING_SIZE]);
    const bool differs = strcmp(size.name, lcd->drawing.geometry.name) != 0 ||
                         lcd->drawing.rom != lcd->settings.values[SETTING_ROM];

    if (differs)
        handle_reset_drawing(lcd);
    return differs;
}

const char *icelcd_message(const struct icelcd *lcd)
{
    return lcd ? lcd->failure.message : "out of memory";
}

static enum icelcd_status check_closed(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (lcd->connection)
        return failed(&lcd->failure, ICELCD_ERR_STATE,
                      "the board is open; change settings before icelcd_open()");
    return ICELCD_OK;
}

static enum icelcd_status set_from(struct icelcd *lcd, const char *name, const char *value,
                                   enum icelcd_source source)
{
    enum icelcd_status status = handle_check_pointer(lcd, name && value ? name : NULL, "setting");

    if (!status)
        status = check_closed(lcd);
    if (!status)
        status = settings_set(&lcd->settings, name, value, source, &lcd->failure);
    if (!status)
        handle_follow_settings(lcd);
    return status;
}

enum icelcd_status icelcd_set(struct icelcd *lcd, const char *name, const char *value)
{
    return set_from(lcd, name, value, ICELCD_FROM_PROGRAM);
}

enum icelcd_status icelcd_set_default(struct icelcd *lcd, const char *name, const char *value)
{
    return set_from(lcd, name, value, ICELCD_FROM_DEFAULT);
}

enum icelcd_status icelcd_load_settings(struct icelcd *lcd,
                                        void (*warn)(const char *message, void *context),
                                        void *context)
{
    enum icelcd_status status = check_closed(lcd);

    if (!status)
        status = sources_load(&lcd->settings, (struct warner){warn, context}, &lcd->failure);
    if (!status)
        handle_follow_settings(lcd);
    return status;
}

enum icelcd_status icelcd_store_setting(struct icelcd *lcd, bool is_system, const char *name,
                                        const char *value)
{
    const enum icelcd_status status = handle_check_pointer(lcd, name, "setting");

    return status ? status : settings_file_store(is_system, name, value, &lcd->failure);
}

enum icelcd_source icelcd_get_source(struct icelcd *lcd, const char *name, const char **place)
{
    const enum setting setting = lcd && name ? settings_find(name) : SETTING_COUNT;

    if (place)
        *place = setting == SETTING_COUNT ? "" : lcd->origin_text;
    if (setting == SETTING_COUNT)
        return ICELCD_FROM_DEFAULT;
    sources_name_origin(&lcd->settings, setting, lcd->origin_text);
    return lcd->settings.origins[setting].source;
}

const char *icelcd_get(struct icelcd *lcd, const char *name)
{
    if (!lcd || !name || !settings_get(&lcd->settings, name, lcd->setting_text))
        return NULL;
    return lcd->setting_text;
}

int icelcd_rows(const struct icelcd *lcd)
{
    return lcd ? lcd->drawing.geometry.rows : 0;
}

int icelcd_columns(const struct icelcd *lcd)
{
    return lcd ? lcd->drawing.geometry.columns : 0;
}

bool icelcd_can_read_display(const struct icelcd *lcd)
{
    return lcd && timing_reads(&lcd->settings);
}

struct cell_box handle_box(const struct icelcd *lcd)
{
    const struct cell_box box = lcd->box;
    const struct geometry *size = &lcd->drawing.geometry;

    /* The size may have changed since the box was set. */
    if (!box.width_cells || box.row + box.height_cells > size->rows ||
        box.column + box.width_cells > size->columns)
        return box_of_screen(size);
    return box;
}

bool handle_has_box(const struct icelcd *lcd)
{
    return !boxes_are_equal(handle_box(lcd), box_of_screen(&lcd->drawing.geometry));
}

enum icelcd_status handle_out_of_memory(struct icelcd *lcd)
{
    return failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
}

enum icelcd_status handle_check_box(struct icelcd *lcd, int row, int column, int height_cells,
                                    int width_cells)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;

    const struct geometry *size = &lcd->drawing.geometry;

    if (row < 0 || row >= size->rows || column < 0 || column >= size->columns)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "position %d,%d is off the %s screen; use rows 0 to %d and columns 0 to %d",
                      row, column, size->name, size->rows - 1, size->columns - 1);
    if (height_cells < 0 || height_cells > size->rows - row || width_cells < 0 ||
        width_cells > size->columns - column)
        return failed(
            &lcd->failure, ICELCD_ERR_ARGUMENT,
            "%d by %d cells at %d,%d do not fit the %s screen; there is room for %d by %d",
            width_cells, height_cells, row, column, size->name, size->columns - column,
            size->rows - row);
    return ICELCD_OK;
}

enum icelcd_status handle_check_align(struct icelcd *lcd, enum icelcd_align align)
{
    if (align == ICELCD_LEFT || align == ICELCD_CENTRE || align == ICELCD_RIGHT)
        return ICELCD_OK;
    return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                  "there is no alignment %d; use ICELCD_LEFT, ICELCD_CENTRE or ICELCD_RIGHT",
                  (int)align);
}

enum icelcd_status handle_check_pointer(struct icelcd *lcd, const void *pointer, const char *name)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    return pointer ? ICELCD_OK : failed(&lcd->failure, ICELCD_ERR_ARGUMENT, "the %s is NULL", name);
}
