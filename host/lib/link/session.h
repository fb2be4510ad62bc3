/* A conversation with one engine, in which every request arrives exactly once or fails clearly. */
#ifndef ICELCD_SESSION_H
#define ICELCD_SESSION_H

#include "host/lib/link/packets.h"
#include "host/lib/link/usb.h"

struct session {
    struct usb usb;
    struct reply reply; /* the latest */
    uint8_t protocol_version;
    uint16_t capabilities;
    uint32_t clock_hz;
    uint32_t retries;
    bool expects_settings; /* so a board without them has been reset */
    bool is_in_step;       /* reply.sequence is the board's */
    /* Once the board is lost, every call fails the same way and the bus is left alone. */
    enum icelcd_status loss;
    struct failure loss_failure;
};

/* Open the board and make sure that it holds an engine which this library can drive. */
enum icelcd_status session_open(struct session *session, const char *id,
                                const struct wait_rule *wait_rule, struct failure *failure);
void session_close(struct session *session);

/* A request with no payload. */
enum icelcd_status session_ask(struct session *session, uint8_t opcode);

/* With this, a request is offered once, and the reply's result may be RESULT_TRY_LATER. */
enum { SESSION_NO_RETRY = 0 };

/* The usual time between offers. */
enum { SESSION_RETRY_US = 1000 };

/* Number the request if it needs that, and offer it every retry_us until it is taken. */
enum icelcd_status session_deliver(struct session *session, struct request *request,
                                   uint32_t retry_us);

/* Wait until the flag is low in the status. */
enum icelcd_status session_await_low(struct session *session, unsigned flag_bit);

/* Wait until the newest frame has come up. */
enum icelcd_status session_await_empty_queue(struct session *session);

/* If the queue was full at the last reply, poll until it is not. That is cheaper than refusals. */
enum icelcd_status session_await_room(struct session *session, uint32_t poll_us);

enum icelcd_status session_idle(struct session *session, uint32_t idle_us);

#endif
