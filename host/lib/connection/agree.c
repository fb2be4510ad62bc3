#include "host/lib/connection/agree.h"

#include "host/lib/link/registers.h"
#include "host/lib/settings/timing.h"

#include <string.h>

struct held {
    uint8_t registers[ALL_SETTINGS_BYTES];
    bool is_from_host;
    bool is_known; /* a saved screen's settings are, though no host has given any since */
};

/* The program before may have left some that are not yet in force. */
static enum icelcd_status read_registers(struct icelcd *lcd, struct held *held)
{
    struct session *session = &lcd->connection->session;
    const bool has_all = connection_can(lcd, CAN_ALL_SETTINGS_BIT);
    enum icelcd_status status = session_await_low(session, FLAG_APPLYING_BIT);

    if (!status)
        status = session_ask(session, has_all ? OP_READ_ALL_SETTINGS : OP_READ_SETTINGS);
    *held = (struct held){.is_from_host = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT)};
    memcpy(held->registers, session->reply.body, has_all ? ALL_SETTINGS_BYTES : SETTINGS_BYTES);
    registers_set_mode(held->registers, MODE_RESTART_BIT, false);
    session->expects_settings = held->is_from_host;
    return status;
}

static bool keeps_figures(const struct icelcd *lcd, const uint8_t registers[ALL_SETTINGS_BYTES])
{
    return connection_can(lcd, CAN_SCENE_BIT) && registers_have_figures(registers);
}

static enum icelcd_status read_settings(struct icelcd *lcd, struct held *held,
                                        struct settings *settings)
{
    struct session *session = &lcd->connection->session;
    uint8_t block[MEMORY_FIGURES_BYTES];

    held->is_known =
        registers_to_settings(held->registers, session->clock_hz, settings) || held->is_from_host;
    if (!keeps_figures(lcd, held->registers))
        return ICELCD_OK;

    const enum icelcd_status status =
        memory_read(session, (struct span){MEMORY_FIGURES, sizeof block}, block);

    if (!status)
        registers_decode_figures(block, held->registers, session->clock_hz, settings);
    return status;
}

static enum icelcd_status inherit(struct icelcd *lcd, struct held *held,
                                  enum icelcd_source overruled, struct settings *settings)
{
    struct settings boards;

    settings_init(&boards);

    const enum icelcd_status status = read_settings(lcd, held, &boards);

    if (!status && held->is_known)
        sources_inherit(settings, &boards, overruled);
    return status;
}

static enum icelcd_status write_figures(struct icelcd *lcd)
{
    uint8_t block[MEMORY_FIGURES_BYTES];
    const size_t count = registers_encode_figures(&lcd->settings, block);

    return connection_write(lcd, (struct span){MEMORY_FIGURES, (uint32_t)count}, block);
}

static enum icelcd_status give_registers(struct icelcd *lcd, const struct held *held)
{
    const uint8_t *registers = lcd->connection->registers;
    enum icelcd_status status = ICELCD_OK;

    if (!held->is_from_host || memcmp(held->registers, registers, ALL_SETTINGS_BYTES) != 0)
        status = connection_send_registers(
            lcd, registers_name_another_display(held->registers, registers));
    return status || !keeps_figures(lcd, registers) ? status : write_figures(lcd);
}

static enum icelcd_status read_and_inherit(struct icelcd *lcd, struct held *held)
{
    enum icelcd_status status = read_registers(lcd, held);

    if (!status)
        status = inherit(lcd, held, ICELCD_FROM_DEFAULT, &lcd->settings);
    return status ? status : timing_check(&lcd->settings, &lcd->failure);
}

enum icelcd_status agree_to_inherit(struct icelcd *lcd)
{
    return read_and_inherit(lcd, &(struct held){0});
}

enum icelcd_status agree_to_impose(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    struct held held;
    enum icelcd_status status = read_and_inherit(lcd, &held);

    if (!status)
        status = registers_from_settings(&lcd->settings, connection->session.clock_hz,
                                         connection->registers, &lcd->failure);
    return status ? status : give_registers(lcd, &held);
}

enum icelcd_status agree_to_adopt(struct icelcd *lcd)
{
    struct held held;
    const enum icelcd_status status = read_registers(lcd, &held);

    memcpy(lcd->connection->registers, held.registers, ALL_SETTINGS_BYTES);
    return status ? status : read_settings(lcd, &held, &lcd->settings);
}

enum icelcd_status agree_to_restore(struct icelcd *lcd)
{
    struct held held;
    const enum icelcd_status status = read_registers(lcd, &held);

    return status ? status : give_registers(lcd, &held);
}

/* Settings that cannot work are passed over, since nobody is there to hear of it. */
static void change_to(struct icelcd *lcd, const struct settings *settings)
{
    struct connection *connection = lcd->connection;
    uint8_t registers[ALL_SETTINGS_BYTES];
    struct failure unheard;

    if (timing_check(settings, &unheard) ||
        registers_from_settings(settings, connection->session.clock_hz, registers, &unheard))
        return;
    if (memcmp(settings->values, lcd->settings.values, sizeof settings->values) != 0)
        connection->changes |= ICELCD_CHANGE_SETTINGS;
    lcd->settings = *settings;
    memcpy(connection->registers, registers, sizeof registers);
}

enum icelcd_status agree_to_follow(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    struct settings settings = lcd->settings;
    struct held held;
    enum icelcd_status status = read_registers(lcd, &held);

    if (status)
        return status;
    connection->has_lost_scene |= connection->had_settings && !held.is_from_host;

    /* A board that has restarted knows less of the display than this handle does. */
    const bool files_differ = sources_reload(&settings);
    const bool board_differs =
        held.is_from_host && memcmp(held.registers, connection->registers, ALL_SETTINGS_BYTES) != 0;

    if (files_differ && !held.is_from_host) {
        sources_inherit(&settings, &lcd->settings, ICELCD_FROM_DEFAULT);
    } else if (files_differ || board_differs) {
        settings_forget(&settings, ICELCD_FROM_BOARD);
        status =
            inherit(lcd, &held, files_differ ? ICELCD_FROM_DEFAULT : ICELCD_FROM_FILE, &settings);
    }
    if (!status && (files_differ || board_differs))
        change_to(lcd, &settings);
    return status ? status : give_registers(lcd, &held);
}
