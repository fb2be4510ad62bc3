/* What the board does when no frame has come for a while. */
#include "host/lib/compose/compose.h"
#include "host/lib/connection/loop.h"

struct idling {
    uint32_t seconds;
    int backlight_percent;
    bool shows;
    struct frame frame;
};

static enum icelcd_status send_timer(struct icelcd *lcd, const struct idling *idling)
{
    const bool dims = idling->backlight_percent >= 0;
    struct request request = {.opcode = OP_IDLE, .length = IDLE_BYTES};

    request.payload[IDLE_BACKLIGHT] = dims ? idling->frame.modes.backlight_level : 0;
    if (idling->seconds)
        put_number(request.payload + IDLE_TIME, 3,
                   idling->seconds | (uint32_t)idling->shows << IDLE_SHOWS_BIT |
                       (uint32_t)dims << IDLE_DIMS_BIT);
    return connection_deliver(lcd, &request);
}

/* The engine guards the idle frame while it may be shown, so the timer stops meanwhile. */
static enum icelcd_status replace_frame(struct icelcd *lcd, const struct frame *frame)
{
    const struct frame_format format = connection_format(lcd);
    struct request request = loop_slot_request(OP_SEEK, IDLE_SLOT);
    struct stored_frame stored;
    enum icelcd_status status = send_timer(lcd, &(struct idling){0});

    if (!status)
        status = connection_deliver(lcd, &request);
    frame_format_store(&format, frame, &(struct showing){0}, &stored);
    frame_format_request(OP_APPEND, format.geometry->halves, &stored, NULL, false, &request);
    return status ? status : connection_deliver(lcd, &request);
}

static enum icelcd_status set_idle(struct icelcd *lcd, void *argument)
{
    const struct idling *idling = argument;
    enum icelcd_status status = connection_need(lcd, CAN_LOOP_BIT, "an idle timer");

    if (!status && idling->shows)
        status = replace_frame(lcd, &idling->frame);
    return status ? status : send_timer(lcd, idling);
}

/* On a blank screen of its own, so the caller's drawing stays as it is. */
static enum icelcd_status draw(struct icelcd *lcd, const char *text, struct idling *idling)
{
    const struct drawing callers = lcd->drawing;

    drawing_init(&lcd->drawing, callers.geometry, callers.rom);

    enum icelcd_status status = text ? icelcd_print(lcd, 0, 0, text) : ICELCD_OK;

    if (!status && idling->backlight_percent >= 0)
        status = icelcd_set_backlight(lcd, idling->backlight_percent);
    compose(&lcd->drawing, &lcd->sent, &idling->frame);
    lcd->drawing = callers;
    return status;
}

enum icelcd_status icelcd_set_idle(struct icelcd *lcd, uint32_t seconds, int backlight_percent,
                                   const char *text)
{
    struct idling idling = {
        .seconds = seconds, .backlight_percent = backlight_percent, .shows = seconds && text};

    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (seconds > ICELCD_MAX_IDLE_SECONDS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "an idle time of %u seconds is too long; the limit is a day, %d", seconds,
                      ICELCD_MAX_IDLE_SECONDS);

    const enum icelcd_status status = draw(lcd, text, &idling);

    return status ? status : connection_try(lcd, set_idle, &idling);
}
