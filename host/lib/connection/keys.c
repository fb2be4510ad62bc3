/* The board's keys. Taking a press is a numbered request, so a noisy link cannot take two. */
#include "host/lib/connection/connect.h"
#include "host/lib/connection/idle_rule.h"

enum { POLL_MS = 10 };

struct reading {
    uint32_t left_ms;
    enum icelcd_key key;
};

static enum icelcd_status set_listening(struct icelcd *lcd, void *listens)
{
    return idle_rule_tell_keys(lcd, *(bool *)listens, false);
}

enum icelcd_status icelcd_listen_to_keys(struct icelcd *lcd, bool listens)
{
    return connection_try(lcd, set_listening, &listens);
}

static enum icelcd_status read_key(struct icelcd *lcd, void *argument)
{
    struct session *session = &lcd->connection->session;
    struct reading *reading = argument;
    enum icelcd_status status = idle_rule_tell_keys(lcd, true, false);

    if (!status)
        status = session_ask(session, OP_READ_STATE);
    while (!status && !session->reply.body[STATE_KEYS_WAITING]) {
        const uint32_t pause_ms = reading->left_ms < POLL_MS ? reading->left_ms : POLL_MS;

        if (!pause_ms)
            return ICELCD_OK;
        reading->left_ms -= pause_ms;
        status = session_idle(session, pause_ms * 1000);
        if (!status)
            status = session_ask(session, OP_READ_STATE);
    }
    if (status)
        return status;

    const enum icelcd_key key = ICELCD_KEY_UP + session->reply.body[STATE_OLDEST_KEY] % 4U;

    status = idle_rule_tell_keys(lcd, true, true);
    if (!status)
        reading->key = key;
    return status;
}

enum icelcd_status icelcd_read_key(struct icelcd *lcd, uint32_t timeout_ms, enum icelcd_key *key)
{
    struct reading reading = {.left_ms = timeout_ms, .key = ICELCD_KEY_NONE};
    enum icelcd_status status = handle_check_pointer(lcd, key, "key");

    if (status)
        return status;
    status = connection_try(lcd, read_key, &reading);
    *key = reading.key;
    return status;
}
