/* Agreeing with an open board on its settings and its picture. */
#include "host/lib/connection/connection.h"
#include "host/lib/link/registers.h"
#include "host/lib/settings/timing.h"

#include <string.h>

enum { SETTINGS_RETRY_US = 1000 };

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

enum icelcd_status connection_configure(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    struct request request = {.opcode = OP_SETTINGS, .payload_bytes = SETTINGS_BYTES};

    memcpy(request.payload, lcd->connection->registers, SETTINGS_BYTES);

    const enum icelcd_status status = session_deliver(session, &request, SETTINGS_RETRY_US);

    session->expects_settings = true;
    return status ? status : session_await_low(session, FLAG_APPLYING_BIT);
}

/* The program before may have left settings that are not yet in force. */
static enum icelcd_status read_registers(struct session *session)
{
    const enum icelcd_status status = session_await_low(session, FLAG_APPLYING_BIT);

    return status ? status : session_ask(session, OP_READ_SETTINGS);
}

/* The latest reply must be that of read_registers(). */
static enum icelcd_status configure_if_different(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;

    session->expects_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
    if (session->expects_settings &&
        memcmp(session->reply.body, lcd->connection->registers, SETTINGS_BYTES) == 0)
        return ICELCD_OK;
    return connection_configure(lcd);
}

enum icelcd_status connection_complete_settings(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = read_registers(session);
    struct settings held;

    if (status)
        return status;
    settings_init(&held);
    registers_to_settings(session->reply.body, &held);
    if (reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT))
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
    const enum icelcd_status status = read_registers(session);

    if (!status) {
        session->expects_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
        memcpy(lcd->connection->registers, session->reply.body, SETTINGS_BYTES);
        registers_to_settings(session->reply.body, &lcd->settings);
    }
    return status ? status : connection_adopt_picture(lcd);
}

enum icelcd_status connection_adopt_picture(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    struct frame frame;
    const enum icelcd_status status =
        connection_read_frame(lcd, OP_READ_NEWEST, &frame, &connection->has_picture);

    if (status)
        return status;
    handle_reset_drawing(lcd);
    if (connection->has_picture) {
        lcd->sent = frame;
        drawing_adopt(&lcd->drawing, &frame);
    }
    return ICELCD_OK;
}

enum icelcd_status connection_restore_settings(struct icelcd *lcd)
{
    const enum icelcd_status status = read_registers(&lcd->connection->session);

    return status ? status : configure_if_different(lcd);
}

enum icelcd_status connection_restore_picture(struct icelcd *lcd)
{
    return lcd->connection->has_picture
               ? connection_send_frame(lcd, &lcd->sent, &(struct showing){0})
               : ICELCD_OK;
}
