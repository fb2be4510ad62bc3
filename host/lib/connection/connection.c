#include "host/lib/connection/connection.h"

#include "host/lib/link/registers.h"
#include "host/lib/settings/timing.h"

#include <string.h>

/* A full queue outlasts this at any rate, and each offer puts a whole frame on the wire. */
enum { SHORTEST_RETRY_US = 3000, LONGEST_RETRY_US = 50000 };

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

enum icelcd_status connection_send_registers(struct icelcd *lcd, bool restarts_display)
{
    struct session *session = &lcd->connection->session;
    const bool takes_all = connection_can(lcd, CAN_ALL_SETTINGS_BIT);
    struct request request = {.opcode = takes_all ? OP_ALL_SETTINGS : OP_SETTINGS,
                              .length = takes_all ? ALL_SETTINGS_BYTES : SETTINGS_BYTES};
    enum icelcd_status status = check_engine(lcd);

    if (status)
        return status;
    memcpy(request.payload, lcd->connection->registers, ALL_SETTINGS_BYTES);
    registers_set_mode(request.payload, MODE_RESTART_BIT, restarts_display);
    status = session_deliver(session, &request, SESSION_RETRY_US);
    session->expects_settings = true;
    return status ? status : session_await_low(session, FLAG_APPLYING_BIT);
}

enum icelcd_status connection_configure(struct icelcd *lcd)
{
    return connection_send_registers(lcd, false);
}

static enum icelcd_status configure_once(struct icelcd *lcd)
{
    return lcd->connection->session.expects_settings ? ICELCD_OK : connection_configure(lcd);
}

static enum icelcd_status deliver_every(struct icelcd *lcd, struct request *request,
                                        uint32_t retry_us)
{
    const enum icelcd_status status = configure_once(lcd);

    return status ? status : session_deliver(&lcd->connection->session, request, retry_us);
}

enum icelcd_status connection_deliver(struct icelcd *lcd, struct request *request)
{
    return deliver_every(lcd, request, SESSION_RETRY_US);
}

enum icelcd_status connection_write(struct icelcd *lcd, struct span span, const uint8_t *bytes)
{
    const enum icelcd_status status = configure_once(lcd);

    return status ? status : memory_write(&lcd->connection->session, span, bytes);
}

struct frame_format connection_format(const struct icelcd *lcd)
{
    const uint32_t *values = lcd->settings.values;

    return (struct frame_format){
        .geometry = &lcd->drawing.geometry,
        .size_code = (uint8_t)values[SETTING_SIZE],
        .rom = (enum rom)values[SETTING_ROM],
        .shifts_in_software = module_at(values[SETTING_MODULE])->is_ws0010,
    };
}

static uint32_t retry_us_for(uint32_t hold_us)
{
    if (hold_us < SHORTEST_RETRY_US)
        return SHORTEST_RETRY_US;
    return hold_us > LONGEST_RETRY_US ? LONGEST_RETRY_US : hold_us;
}

enum icelcd_status connection_send_frame(struct icelcd *lcd, const struct frame *frame,
                                         const struct showing *showing)
{
    struct connection *connection = lcd->connection;
    const struct frame_format format = connection_format(lcd);
    struct stored_frame stored, base;
    struct request request;

    frame_format_store(&format, frame, showing, &stored);
    frame_format_store(&format, &lcd->sent, showing, &base);
    frame_format_request(showing->has_tracks ? OP_SCENE : OP_FRAME, format.geometry->halves,
                         &stored, connection->holds_sent ? &base : NULL, showing->queued, &request);

    const uint32_t retry_us = retry_us_for(showing->hold_us);
    enum icelcd_status status =
        showing->queued ? session_await_room(&connection->session, retry_us) : ICELCD_OK;

    if (!status)
        status = deliver_every(lcd, &request, retry_us);
    connection->holds_sent = !status;
    if (status)
        return status;
    if (frame != &lcd->sent)
        lcd->sent = *frame;
    if (!showing->has_tracks)
        lcd->scene->stored.count = 0;
    connection->has_picture = true;
    connection->newest = *showing;
    connection->has_light = false;
    connection->last_hold_us = showing->hold_us;
    return ICELCD_OK;
}

enum icelcd_status connection_repeat_frame(struct icelcd *lcd)
{
    const struct showing *newest = &lcd->connection->newest;

    return connection_send_frame(lcd, &lcd->sent,
                                 &(struct showing){.has_tracks = lcd->scene->stored.count > 0,
                                                   .bank = newest->bank,
                                                   .has_meanings = newest->has_meanings});
}

enum icelcd_status connection_read_stored(struct icelcd *lcd, uint8_t opcode,
                                          struct stored_frame *stored)
{
    struct session *session = &lcd->connection->session;
    const int halves = lcd->drawing.geometry.halves;
    const enum icelcd_status status = session_ask(session, frame_format_opcode(opcode, halves));

    frame_format_unpair(session->reply.body, halves, stored);
    return status;
}

enum icelcd_status connection_check_hold(struct icelcd *lcd, uint32_t hold_us)
{
    if (lcd && hold_us > ICELCD_MAX_HOLD_US)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "a hold of %u us is too long; the limit is %u minutes", hold_us,
                      ICELCD_MAX_HOLD_US / 60000000);
    return ICELCD_OK;
}

void connection_copy_out(void *to, size_t to_bytes, const void *from, size_t from_bytes)
{
    memset(to, 0, to_bytes);
    memcpy(to, from, to_bytes < from_bytes ? to_bytes : from_bytes);
}
