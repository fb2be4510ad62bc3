#include "host/lib/connection/idle_rule.h"

#include "host/lib/connection/loop.h"

enum { TIME_BYTES = IDLE_BYTES - IDLE_TIME };

static enum icelcd_status read_frame(struct icelcd *lcd, struct stored_frame *frame)
{
    uint8_t pairs[2 * FRAME_BYTES];
    const enum icelcd_status status = memory_read_idle_frame(&lcd->connection->session, pairs);

    if (!status)
        frame_format_unpair(pairs, GEOMETRY_MAX_HALVES, frame);
    return status;
}

static enum icelcd_status read_rule(struct icelcd *lcd, bool reads_frame, struct idle_rule *rule)
{
    struct connection *connection = lcd->connection;
    const uint8_t *body = connection->session.reply.body;
    const enum icelcd_status status = session_ask(&connection->session, OP_READ_RULES);

    if (status)
        return status;
    connection->has_light = body[RULES_FLAGS] >> RULES_HAS_LIGHT_BIT & 1;
    connection->light_level = body[RULES_LIGHT_LEVEL];
    *rule = (struct idle_rule){.is_set = body[RULES_FLAGS] >> RULES_HAS_IDLE_BIT & 1,
                               .backlight_level = body[RULES_IDLE_BACKLIGHT],
                               .time = get_number(body + RULES_IDLE_TIME, TIME_BYTES),
                               .listens = body[RULES_FLAGS] >> RULES_LISTENS_BIT & 1};
    rule->lacks_frame = idle_rule_has(rule, IDLE_SHOWS_BIT) && !reads_frame;
    return idle_rule_has(rule, IDLE_SHOWS_BIT) && reads_frame ? read_frame(lcd, &rule->frame)
                                                              : ICELCD_OK;
}

enum icelcd_status idle_rule_load(struct icelcd *lcd, bool reads_frame)
{
    struct idle_rule rule = lcd->scene->idle;
    const enum icelcd_status status =
        connection_can(lcd, CAN_SCENE_BIT) ? read_rule(lcd, reads_frame, &rule) : ICELCD_OK;

    if (!status)
        lcd->scene->idle = rule;
    return status;
}

static struct request timer_request(uint8_t backlight_level, uint32_t time)
{
    struct request request = {.opcode = OP_IDLE, .length = IDLE_BYTES};

    request.payload[IDLE_BACKLIGHT] = backlight_level;
    put_number(request.payload + IDLE_TIME, TIME_BYTES, time);
    return request;
}

static struct request keys_request(bool listens, bool takes)
{
    return (struct request){
        .opcode = OP_KEYS,
        .length = KEYS_BYTES,
        .payload = {[KEYS_ACTION] = (uint8_t)(listens << KEYS_LISTEN_BIT | takes << KEYS_TAKE_BIT)},
    };
}

size_t idle_rule_requests(const struct idle_rule *rule, int halves,
                          struct request requests[IDLE_RULE_MOST_REQUESTS])
{
    size_t count = 0;

    /* The engine guards the idle frame while it may be shown, so the timer stops meanwhile. */
    if (idle_rule_has(rule, IDLE_SHOWS_BIT)) {
        requests[count++] = timer_request(0, 0);
        requests[count++] = loop_request(OP_SEEK, IDLE_SLOT);
        frame_format_request(OP_APPEND, halves, &rule->frame, NULL, false, &requests[count++]);
    }
    if (rule->is_set)
        requests[count++] = timer_request(rule->backlight_level, rule->time);
    if (rule->listens)
        requests[count++] = keys_request(true, false);
    return count;
}

enum icelcd_status idle_rule_store(struct icelcd *lcd, const struct idle_rule *rule)
{
    struct request requests[IDLE_RULE_MOST_REQUESTS];
    const size_t count = idle_rule_requests(rule, lcd->drawing.geometry.halves, requests);
    enum icelcd_status status = ICELCD_OK;

    for (size_t at = 0; !status && at < count; at++)
        status = connection_deliver(lcd, &requests[at]);
    if (!status)
        lcd->scene->idle = *rule;
    return status;
}

enum icelcd_status idle_rule_restore(struct icelcd *lcd)
{
    const struct idle_rule rule = lcd->scene->idle;
    const enum icelcd_status status = connection_can(lcd, CAN_LOOP_BIT) && !rule.lacks_frame
                                          ? idle_rule_store(lcd, &rule)
                                          : ICELCD_OK;

    return status ? status : idle_rule_load(lcd, true);
}

enum icelcd_status idle_rule_tell_keys(struct icelcd *lcd, bool listens, bool takes)
{
    struct request request = keys_request(listens, takes);
    enum icelcd_status status = connection_need(lcd, CAN_KEYS_BIT, "keys");

    if (!status)
        status = connection_deliver(lcd, &request);
    if (!status)
        lcd->scene->idle.listens = listens;
    return status;
}
