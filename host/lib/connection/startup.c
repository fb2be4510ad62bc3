/* The board's state as requests that bring it back, for rtl/board/icelcd_startup.v to play. */
#include "host/lib/connection/connect.h"
#include "host/lib/connection/idle_rule.h"
#include "host/lib/connection/load.h"
#include "host/lib/connection/store.h"
#include "host/lib/link/registers.h"
#include "host/lib/scene/bank.h"
#include "host/lib/scene/meanings.h"

#include <string.h>

enum { LENGTH_BYTES = 2, REQUEST_FOLLOWS = 0x8000 };

/* Copy it to come back to, if what is added next turns out not to fit. */
struct startup {
    uint8_t *bytes;
    size_t count; /* may run past the end, where nothing is written */
    uint8_t sequence;
    struct drawing *drawing; /* the scene's, less the parts that are left out */
};

static bool fits(const struct startup *startup)
{
    return startup->count <= ICELCD_MAX_STARTUP_BYTES;
}

static void add(struct startup *startup, struct request request)
{
    uint8_t wire[MAX_REQUEST_BYTES];

    startup->sequence += request_number(&request, (uint8_t)(startup->sequence + 1));

    const size_t wire_bytes = packet_encode(&request, wire);
    const size_t at = startup->count;

    startup->count += LENGTH_BYTES + wire_bytes;
    if (!fits(startup))
        return;
    put_number(startup->bytes + at, LENGTH_BYTES, REQUEST_FOLLOWS | (uint32_t)wire_bytes * 8);
    memcpy(startup->bytes + at + LENGTH_BYTES, wire, wire_bytes);
}

static void add_frame(const struct icelcd *lcd, struct startup *startup, uint8_t opcode,
                      const struct stored_frame *stored)
{
    struct request request;

    frame_format_request(opcode, lcd->drawing.geometry.halves, stored, NULL, false, &request);
    add(startup, request);
}

static void add_memory(struct startup *startup, struct span span, const uint8_t *bytes)
{
    for (uint32_t done = 0; done < span.count;) {
        struct request request;

        done += memory_write_request(span, bytes, done, &request);
        add(startup, request);
    }
}

static bool has_meanings(const struct icelcd *lcd, const struct startup *startup)
{
    return connection_can(lcd, CAN_SCENE_BIT) && meanings_are_needed(startup->drawing);
}

static void add_picture(const struct icelcd *lcd, struct startup *startup,
                        struct stored_frame picture, bool has_tracks)
{
    const struct connection *connection = lcd->connection;
    const struct showing showing = {.has_tracks = has_tracks,
                                    .has_meanings = has_meanings(lcd, startup)};

    frame_format_set_showing(&showing, picture.halves[0]);
    if (connection->has_light)
        picture.halves[0][FRAME_BACKLIGHT] = connection->light_level;
    add_frame(lcd, startup, has_tracks ? OP_SCENE : OP_FRAME, &picture);
}

static enum icelcd_status add_loop(struct icelcd *lcd, struct startup *startup)
{
    struct stored_frame stored = {0};
    struct loop_label label = {0};
    enum icelcd_status status = ICELCD_OK;

    add(startup, loop_request(OP_SEEK, 0));
    for (size_t number = 0; !status && fits(startup) && !frame_format_showing(&stored).ends_loop;
         number++) {
        status = loop_read_frame(lcd, number, &stored);
        add_frame(lcd, startup, OP_APPEND, &stored);
    }
    if (!status)
        status = loop_read_label(lcd, &label);
    add(startup, loop_request(OP_SEEK, LOOP_LABEL_FRAME));
    for (size_t nth = 0; nth < loop_label_frames(&label); nth++) {
        loop_label_store(&label, nth, &stored);
        add_frame(lcd, startup, OP_APPEND, &stored);
    }
    add(startup, loop_request(OP_PLAY, 0));
    if (lcd->connection->has_light)
        add(startup, store_light_request(true, lcd->connection->light_level));
    return status;
}

static enum icelcd_status add_loop_if_it_fits(struct icelcd *lcd, struct startup *startup)
{
    struct startup longer = *startup;
    const enum icelcd_status status = add_loop(lcd, &longer);

    if (fits(&longer))
        *startup = longer;
    else
        lcd->stilled_count = lcd->scene->drawing.part_count ? lcd->scene->drawing.part_count : 1;
    return status;
}

/* Each track keeps its address, so that even a clip can be copied as it is. */
static enum icelcd_status add_bank(struct icelcd *lcd, struct startup *startup,
                                   const struct bank *bank)
{
    const struct frame_format format = connection_format(lcd);
    struct bank_image image;

    for (size_t at = 0; at < bank->stored.count; at++) {
        const struct span span = stored_span(&bank->stored.parts[at]);
        uint8_t bytes[ICELCD_MAX_STARTUP_BYTES];

        if (startup->count + span.count > sizeof bytes) {
            startup->count += span.count;
            return ICELCD_OK;
        }

        const enum icelcd_status status = memory_read(&lcd->connection->session, span, bytes);

        if (status)
            return status;
        add_memory(startup, span, bytes);
    }
    bank_encode(bank, &format, &lcd->sent.modes, &image);
    for (size_t at = 0; at < BANK_SPANS; at++)
        add_memory(startup, image.spans[at], image.bytes + image.spans[at].address);
    return ICELCD_OK;
}

static size_t largest_part(const struct stored_parts *stored)
{
    size_t largest = 0;

    for (size_t at = 1; at < stored->count; at++)
        if (stored_span(&stored->parts[at]).count > stored_span(&stored->parts[largest]).count)
            largest = at;
    return largest;
}

/* Until the rest fit, the largest part is left out. The picture has its first step. */
static enum icelcd_status add_scene(struct icelcd *lcd, struct startup *startup,
                                    const struct stored_frame *picture)
{
    struct bank bank = {.stored = lcd->scene->stored};
    enum icelcd_status status = load_map(lcd);

    memcpy(bank.map, lcd->connection->map, sizeof bank.map);
    for (; !status && bank.stored.count; lcd->stilled_count++) {
        struct startup longer = *startup;

        status = add_bank(lcd, &longer, &bank);
        add_picture(lcd, &longer, *picture, true);
        if (fits(&longer)) {
            *startup = longer;
            return status;
        }

        const size_t largest = largest_part(&bank.stored);

        drawing_end_parts(startup->drawing, bank.stored.parts[largest].part.box);
        bank_remove(&bank, largest);
    }
    add_picture(lcd, startup, *picture, false);
    return status;
}

static void add_settings(const struct icelcd *lcd, struct startup *startup)
{
    struct request settings = {.opcode = OP_ALL_SETTINGS, .length = ALL_SETTINGS_BYTES};
    uint8_t block[MEMORY_FIGURES_BYTES];
    const struct span span = {MEMORY_FIGURES,
                              (uint32_t)registers_encode_figures(&lcd->settings, block)};

    memcpy(settings.payload, lcd->connection->registers, ALL_SETTINGS_BYTES);
    registers_set_mode(settings.payload, MODE_RESTART_BIT, true);
    add(startup, settings);
    if (connection_can(lcd, CAN_SCENE_BIT) && registers_have_figures(settings.payload))
        add_memory(startup, span, block);
}

static void add_idle_rule(const struct icelcd *lcd, struct startup *startup)
{
    struct request requests[IDLE_RULE_MOST_REQUESTS];
    const size_t count =
        idle_rule_requests(&lcd->scene->idle, lcd->drawing.geometry.halves, requests);

    for (size_t at = 0; at < count; at++)
        add(startup, requests[at]);
}

/* The picture is the same without them, so they get only the room that is left. */
static void add_meanings(const struct icelcd *lcd, struct startup *startup)
{
    struct startup longer = *startup;
    uint8_t block[MEMORY_MEANINGS_BYTES];
    const size_t count = meanings_encode(startup->drawing, &lcd->sent, block);

    add_memory(&longer, (struct span){MEMORY_MEANINGS, (uint32_t)count}, block);
    if (has_meanings(lcd, startup) && fits(&longer))
        *startup = longer;
}

static enum icelcd_status export_board(struct icelcd *lcd, void *argument)
{
    struct startup *startup = argument;
    struct stored_frame picture;
    enum icelcd_status status = connection_need(lcd, CAN_LOOP_BIT, "a saved screen");

    if (!status)
        status = idle_rule_load(lcd, true);
    if (!status)
        status = connection_read_stored(lcd, OP_READ_NEWEST, &picture);
    if (status)
        return status;

    const bool is_looping = reply_has(&lcd->connection->session.reply, FLAG_LOOPING_BIT);

    *startup = (struct startup){.bytes = startup->bytes, .drawing = startup->drawing};
    *startup->drawing = lcd->scene->drawing;
    drawing_mark_undrawn(startup->drawing);
    lcd->stilled_count = 0;
    add_settings(lcd, startup);
    add_idle_rule(lcd, startup);
    status = add_scene(lcd, startup, &picture);
    if (!status && is_looping)
        status = add_loop_if_it_fits(lcd, startup);
    add_meanings(lcd, startup);
    return status;
}

enum icelcd_status icelcd_export_startup(struct icelcd *lcd,
                                         uint8_t requests[ICELCD_MAX_STARTUP_BYTES], size_t *count)
{
    struct drawing drawing;
    struct startup startup = {.bytes = requests, .drawing = &drawing};

    if (!requests || !count)
        return handle_check_pointer(lcd, NULL, "result");

    const enum icelcd_status status = connection_try(lcd, export_board, &startup);

    if (status)
        return status;
    /* What was tried and left out must not be taken for further requests. */
    memset(requests + startup.count, 0, ICELCD_MAX_STARTUP_BYTES - startup.count);
    *count = startup.count;
    return ICELCD_OK;
}

size_t icelcd_stilled_count(const struct icelcd *lcd)
{
    return lcd ? lcd->stilled_count : 0;
}
