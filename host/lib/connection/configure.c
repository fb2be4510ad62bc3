/* Agreeing with an open board on its settings and its picture. */
#include "host/lib/connection/connection.h"
#include "host/lib/connection/found_loop.h"
#include "host/lib/connection/scroll.h"
#include "host/lib/link/registers.h"
#include "host/lib/settings/timing.h"

#include <string.h>

enum { RETRY_US = 1000 };

enum icelcd_status connection_check_backpack(struct icelcd *lcd)
{
    const uint32_t address = lcd->settings.values[SETTING_I2C_ADDRESS];

    if (!reply_has(&lcd->connection->session.reply, FLAG_NO_BACKPACK_BIT))
        return ICELCD_OK;
    if (address)
        return failed(&lcd->failure, ICELCD_ERR_DISPLAY,
                      "no backpack answers at I2C address 0x%02X; try --i2c-address auto, "
                      "and check SDA, SCL and its power",
                      address);
    return failed(&lcd->failure, ICELCD_ERR_DISPLAY,
                  "no backpack answers at any I2C address from 0x20 to 0x27 or 0x38 to 0x3F; "
                  "check SDA, SCL and its power");
}

bool connection_can(const struct icelcd *lcd, unsigned bit)
{
    return lcd->connection->session.capabilities >> bit & 1;
}

enum icelcd_status connection_need(struct icelcd *lcd, unsigned bit, const char *feature)
{
    if (connection_can(lcd, bit))
        return ICELCD_OK;
    return failed(&lcd->failure, ICELCD_ERR_OLD_ENGINE,
                  "the design on the board is too old for %s; run 'icelcd flash'", feature);
}

static enum icelcd_status check_engine(struct icelcd *lcd)
{
    static const uint8_t nothing_new[ALL_SETTINGS_BYTES - SETTINGS_BYTES];
    const uint8_t *registers = lcd->connection->registers;

    if (registers_have_mode(registers, MODE_TWO_HALVES_BIT))
        return connection_need(lcd, CAN_TWO_HALVES_BIT, "a 40x4");
    if (memcmp(registers + SETTINGS_BYTES, nothing_new, sizeof nothing_new) == 0)
        return ICELCD_OK;
    return connection_need(lcd, CAN_ALL_SETTINGS_BIT,
                           registers_have_mode(registers, MODE_OWN_SCRIPT_BIT)
                               ? "a ws0010"
                               : "this backpack or I2C rate");
}

static enum icelcd_status send_registers(struct icelcd *lcd, bool restarts)
{
    struct session *session = &lcd->connection->session;
    const bool takes_all = connection_can(lcd, CAN_ALL_SETTINGS_BIT);
    struct request request = {.opcode = takes_all ? OP_ALL_SETTINGS : OP_SETTINGS,
                              .length = takes_all ? ALL_SETTINGS_BYTES : SETTINGS_BYTES};
    enum icelcd_status status = check_engine(lcd);

    if (status)
        return status;
    memcpy(request.payload, lcd->connection->registers, ALL_SETTINGS_BYTES);
    registers_set_mode(request.payload, MODE_RESTART_BIT, restarts);
    status = session_deliver(session, &request, RETRY_US);
    session->expects_settings = true;
    return status ? status : session_await_low(session, FLAG_APPLYING_BIT);
}

enum icelcd_status connection_configure(struct icelcd *lcd)
{
    return send_registers(lcd, false);
}

enum icelcd_status connection_deliver_every(struct icelcd *lcd, struct request *request,
                                            uint32_t retry_us)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status =
        session->expects_settings ? ICELCD_OK : connection_configure(lcd);

    return status ? status : session_deliver(session, request, retry_us);
}

enum icelcd_status connection_deliver(struct icelcd *lcd, struct request *request)
{
    return connection_deliver_every(lcd, request, RETRY_US);
}

/* Leaves them in the reply. The program before may have left some that are not yet in force. */
static enum icelcd_status read_registers(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const bool has_all = connection_can(lcd, CAN_ALL_SETTINGS_BIT);
    enum icelcd_status status = session_await_low(session, FLAG_APPLYING_BIT);

    memset(session->reply.body, 0, ALL_SETTINGS_BYTES);
    if (!status)
        status = session_ask(session, has_all ? OP_READ_ALL_SETTINGS : OP_READ_SETTINGS);
    registers_set_mode(session->reply.body, MODE_RESTART_BIT, false);
    return status;
}

/* The latest reply must be that of read_registers(). */
static enum icelcd_status configure_if_different(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const uint8_t *held = session->reply.body;

    session->expects_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
    if (session->expects_settings &&
        memcmp(held, lcd->connection->registers, ALL_SETTINGS_BYTES) == 0)
        return ICELCD_OK;
    return send_registers(lcd, registers_name_another_display(held, lcd->connection->registers));
}

/* A board that started from a saved screen has facts, though no host has given it any since. */
enum icelcd_status connection_complete_settings(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = read_registers(lcd);
    struct settings held;

    if (status)
        return status;
    settings_init(&held);
    if (registers_to_settings(session->reply.body, session->clock_hz, &held) ||
        reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT))
        sources_take_facts(&lcd->settings, &held);
    return timing_check(&lcd->settings, &lcd->failure);
}

enum icelcd_status connection_impose_settings(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    enum icelcd_status status = connection_complete_settings(lcd);

    if (!status)
        status = registers_from_settings(&lcd->settings, connection->session.clock_hz,
                                         connection->registers, &lcd->failure);
    if (!status)
        status = configure_if_different(lcd);
    if (!status)
        status = connection_check_backpack(lcd);
    return status ? status : connection_adopt_picture(lcd);
}

enum icelcd_status connection_adopt_settings(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = read_registers(lcd);

    if (!status) {
        session->expects_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
        memcpy(lcd->connection->registers, session->reply.body, ALL_SETTINGS_BYTES);
        registers_to_settings(session->reply.body, session->clock_hz, &lcd->settings);
    }
    return status ? status : connection_adopt_picture(lcd);
}

enum icelcd_status connection_adopt_picture(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    const struct drawing drawing_before = lcd->drawing;
    const struct frame sent_before = lcd->sent;
    struct frame frame;

    handle_reset_drawing(lcd);

    enum icelcd_status status =
        connection_read_frame(lcd, OP_READ_NEWEST, &frame, &connection->has_picture);

    if (connection->has_picture) {
        lcd->sent = frame;
        drawing_adopt(&lcd->drawing, &frame);
    }
    if (!status)
        status = scroll_adopt(lcd);
    found_loop_adopt(lcd);
    if (status) {
        lcd->drawing = drawing_before;
        lcd->sent = sent_before;
    }
    return status;
}

enum icelcd_status connection_restore_settings(struct icelcd *lcd)
{
    const enum icelcd_status status = read_registers(lcd);

    return status ? status : configure_if_different(lcd);
}

enum icelcd_status connection_restore_picture(struct icelcd *lcd)
{
    if (!lcd->connection->has_picture)
        return ICELCD_OK;
    if (scroll_was_sent(lcd) && connection_can(lcd, CAN_LOOP_BIT))
        return scroll_restore(lcd);
    return connection_send_frame(lcd, &lcd->sent, &(struct showing){0});
}
