/* What the handle knows of an open board, and the plainest requests to it. */
#ifndef ICELCD_CONNECTION_H
#define ICELCD_CONNECTION_H

#include "host/lib/handle.h"
#include "host/lib/scene/scene.h"

enum { SCROLL_LOOP_FIELDS = 4 };

/* Where each field stands in the first frame of a loop that scrolls them all. */
struct scroll_loop {
    uint32_t keys[SCROLL_LOOP_FIELDS];
    size_t steps[SCROLL_LOOP_FIELDS];
    size_t count;
    size_t frame_count;
};

struct connection {
    struct session session;
    char id[USB_TEXT_BYTES];
    uint8_t registers[ALL_SETTINGS_BYTES]; /* that the board should have */
    uint32_t reconnections;

    bool has_picture;      /* the scene is worth restoring */
    bool holds_sent;       /* the board's newest frame is the handle's `sent` */
    struct showing newest; /* how that was sent */
    bool has_light;        /* OP_LIGHT has since replaced its backlight with light_level */
    uint8_t light_level;
    uint32_t last_hold_us; /* of the newest frame; 0 unless a queued one could follow it */
    bool owes_meanings;    /* they are not written until a stream of frames pauses */
    uint32_t meanings_crc; /* of the meanings on the board, or 0 */
    bool has_map;
    uint32_t map[MAPPED_BYTES];
    struct scroll_loop scroll_loop;

    bool is_between_turns;            /* others may have the board */
    bool had_settings;                /* whether the board did, at the end of the last turn */
    uint8_t counters[COUNTERS_BYTES]; /* the board's, at that time */
    bool has_lost_scene;
    bool has_failed_turn;
    unsigned changes;
};

/* `bit` is CAN_LOOP_BIT or the like. Without it, connection_need() advises flashing. */
bool connection_can(const struct icelcd *lcd, unsigned bit);
enum icelcd_status connection_need(struct icelcd *lcd, unsigned bit, const char *feature);

/* Send the registers, and wait until they are in force. Starts a round of repair. */
enum icelcd_status connection_configure(struct icelcd *lcd);
enum icelcd_status connection_send_registers(struct icelcd *lcd, bool restarts_display);

/* These two first give settings to a board that has had none from a host. */
enum icelcd_status connection_deliver(struct icelcd *lcd, struct request *request);
enum icelcd_status connection_write(struct icelcd *lcd, struct span span, const uint8_t *bytes);

struct frame_format connection_format(const struct icelcd *lcd);

/* The frame becomes the handle's `sent`. One without tracks ends the board's moving parts. */
enum icelcd_status connection_send_frame(struct icelcd *lcd, const struct frame *frame,
                                         const struct showing *showing);

/* Send the newest frame again, in place of those that wait, and of a loop. */
enum icelcd_status connection_repeat_frame(struct icelcd *lcd);

/* Fetch OP_READ_SHOWN or the like. */
enum icelcd_status connection_read_stored(struct icelcd *lcd, uint8_t opcode,
                                          struct stored_frame *stored);

enum icelcd_status connection_check_hold(struct icelcd *lcd, uint32_t hold_us);

/* Fail if the latest status says that the backpack is missing. */
enum icelcd_status connection_check_backpack(struct icelcd *lcd);

/* Copy a result to a caller whose structure may be older or newer than the library's. */
void connection_copy_out(void *to, size_t to_bytes, const void *from, size_t from_bytes);

#endif
