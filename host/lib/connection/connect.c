/* Opening a board, giving it the settings, and getting it back when it is lost. */
#include "host/lib/connection/connection.h"
#include "host/lib/link/clock.h"
#include "host/lib/link/registers.h"
#include "host/lib/settings/timing.h"

#include <stdlib.h>
#include <string.h>

enum { SETTINGS_RETRY_US = 1000, REPLUG_POLL_NS = 100000000, MAX_RECONNECTIONS_A_CALL = 8 };

enum icelcd_status icelcd_list(struct icelcd *lcd,
                               void (*found)(const struct icelcd_device *device, void *context),
                               void *context)
{
    const enum icelcd_status status = handle_check_pointer(lcd, found ? lcd : NULL, "callback");

    return status ? status : usb_list(found, context, &lcd->failure);
}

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

static enum icelcd_status configure_if_different(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = read_registers(session);

    if (status)
        return status;
    session->expects_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
    if (session->expects_settings &&
        memcmp(session->reply.body, lcd->connection->registers, SETTINGS_BYTES) == 0)
        return ICELCD_OK;
    return connection_configure(lcd);
}

static enum icelcd_status impose_settings(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;
    enum icelcd_status status = registers_from_settings(
        &lcd->settings, connection->session.clock_hz, connection->registers, &lcd->failure);

    if (!status)
        status = configure_if_different(lcd);
    return status ? status : connection_check_backpack(lcd);
}

static enum icelcd_status adopt_settings(struct icelcd *lcd)
{
    struct session *session = &lcd->connection->session;
    const enum icelcd_status status = read_registers(session);

    if (!status) {
        session->expects_settings = reply_has(&session->reply, FLAG_HAS_SETTINGS_BIT);
        memcpy(lcd->connection->registers, session->reply.body, SETTINGS_BYTES);
        registers_to_settings(session->reply.body, &lcd->settings);
    }
    return status;
}

static enum icelcd_status adopt_picture(struct icelcd *lcd)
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

static enum icelcd_status open_board(struct icelcd *lcd,
                                     enum icelcd_status (*agree_settings)(struct icelcd *))
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (lcd->connection)
        return failed(&lcd->failure, ICELCD_ERR_STATE, "this handle already has a board open");

    const struct settings settings_before = lcd->settings;
    enum icelcd_status status = settings_read_environment(&lcd->settings, &lcd->failure);

    if (!status)
        status = timing_check(&lcd->settings, &lcd->failure);
    if (!status) {
        lcd->connection = calloc(1, sizeof *lcd->connection);
        status = lcd->connection
                     ? session_open(&lcd->connection->session, lcd->settings.device, &lcd->failure)
                     : failed(&lcd->failure, ICELCD_ERR_NO_MEMORY, "out of memory");
    }
    if (!status) {
        memcpy(lcd->connection->id, lcd->connection->session.usb.id, USB_TEXT_BYTES);
        status = agree_settings(lcd);
    }
    if (!status)
        status = adopt_picture(lcd);
    if (status) {
        lcd->settings = settings_before;
        connection_close(lcd);
    }
    return status;
}

enum icelcd_status icelcd_open(struct icelcd *lcd)
{
    return open_board(lcd, impose_settings);
}

enum icelcd_status icelcd_attach(struct icelcd *lcd)
{
    return open_board(lcd, adopt_settings);
}

void connection_close(struct icelcd *lcd)
{
    if (lcd->connection)
        session_close(&lcd->connection->session);
    free(lcd->connection);
    lcd->connection = NULL;
}

void icelcd_free(struct icelcd *lcd)
{
    if (lcd)
        connection_close(lcd);
    free(lcd);
}

static enum icelcd_status reopen(struct icelcd *lcd)
{
    struct connection *connection = lcd->connection;

    session_close(&connection->session);
    connection->holds_sent = false;

    enum icelcd_status status = session_open(&connection->session, connection->id, &lcd->failure);

    if (!status)
        status = configure_if_different(lcd);
    if (!status && connection->has_picture)
        status = connection_send_frame(lcd, &lcd->sent, &(struct showing){0});
    connection->reconnections += !status;
    return status;
}

static enum icelcd_status check_open(struct icelcd *lcd)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    return lcd->connection
               ? ICELCD_OK
               : failed(&lcd->failure, ICELCD_ERR_STATE, "no board is open; call icelcd_open()");
}

enum icelcd_status icelcd_reconnect(struct icelcd *lcd, uint32_t timeout_ms)
{
    const uint64_t deadline_ms = clock_now_ms() + timeout_ms;
    enum icelcd_status status = check_open(lcd);

    if (status)
        return status;
    /* Any failure may pass: a board that was just plugged in lacks its permissions for a moment. */
    for (status = reopen(lcd); status && clock_now_ms() < deadline_ms; status = reopen(lcd))
        nanosleep(&(struct timespec){.tv_nsec = REPLUG_POLL_NS}, NULL);
    return status;
}

enum icelcd_status connection_try(struct icelcd *lcd, connection_action *action, void *argument)
{
    enum icelcd_status status = check_open(lcd);

    for (unsigned reconnections = 0; !status; reconnections++) {
        const uint32_t timeout_ms = lcd->settings.values[SETTING_RECONNECT_MS];

        status = action(lcd, argument);
        if (!lcd->connection->session.loss || !timeout_ms ||
            reconnections == MAX_RECONNECTIONS_A_CALL)
            break;
        status = icelcd_reconnect(lcd, timeout_ms);
    }
    return status;
}
