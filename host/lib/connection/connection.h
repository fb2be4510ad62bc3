/* What the handle knows of an open board, shared by the public calls that talk to it. */
#ifndef ICELCD_CONNECTION_H
#define ICELCD_CONNECTION_H

#include "host/lib/handle.h"
#include "host/lib/link/frame_format.h"
#include "host/lib/link/session.h"

struct connection {
    struct session session;
    char id[USB_TEXT_BYTES];
    uint8_t registers[ALL_SETTINGS_BYTES]; /* that the board should have */
    bool holds_sent;                       /* the board's newest frame is the handle's `sent` */
    bool has_picture;                      /* `sent` is worth restoring */
    bool has_found_loop;                   /* an earlier program's plays, not of fields */
    uint32_t last_hold_us;                 /* 0 unless a queued frame could follow the last */
    uint32_t reconnections;
    bool is_between_turns; /* others may have the board */
};

typedef enum icelcd_status connection_action(struct icelcd *lcd, void *argument);

/* Run an action on the open board, and again after reconnecting if the settings ask for that. */
enum icelcd_status connection_try(struct icelcd *lcd, connection_action *action, void *argument);

/* Open the same board again, for up to timeout_ms, give it the settings and agree on a picture. */
enum icelcd_status connection_reopen(struct icelcd *lcd,
                                     enum icelcd_status (*agree_picture)(struct icelcd *),
                                     uint32_t timeout_ms);

/* Fill in the settings from the board's facts, and change nothing on it. */
enum icelcd_status connection_complete_settings(struct icelcd *lcd);

/* On opening: the board gets the handle's settings, or the reverse. Both adopt its picture. */
enum icelcd_status connection_impose_settings(struct icelcd *lcd);
enum icelcd_status connection_adopt_settings(struct icelcd *lcd);

/* On opening again: send the registers, unless the board still has them. */
enum icelcd_status connection_restore_settings(struct icelcd *lcd);

/* The board's picture becomes the handle's, or the last frame sent becomes the board's. */
enum icelcd_status connection_adopt_picture(struct icelcd *lcd);
enum icelcd_status connection_restore_picture(struct icelcd *lcd);

/* Send the registers, and wait until they are in force. Starts a round of repair. */
enum icelcd_status connection_configure(struct icelcd *lcd);

enum icelcd_status connection_send_frame(struct icelcd *lcd, const struct frame *frame,
                                         const struct showing *showing);

/* The same for a frame that the caller drew, after which no field scrolls. */
enum icelcd_status connection_send_still(struct icelcd *lcd, const struct frame *frame, bool queued,
                                         uint32_t hold_us);

/* Deliver any request but settings, which go first to a board that has had none from a host. */
enum icelcd_status connection_deliver(struct icelcd *lcd, struct request *request);
enum icelcd_status connection_deliver_every(struct icelcd *lcd, struct request *request,
                                            uint32_t retry_us);

/* `bit` is CAN_LOOP_BIT or the like. The second fails with the advice to flash. */
bool connection_can(const struct icelcd *lcd, unsigned bit);
enum icelcd_status connection_need(struct icelcd *lcd, unsigned bit, const char *feature);

enum icelcd_status connection_check_hold(struct icelcd *lcd, uint32_t hold_us);

struct frame_format connection_format(const struct icelcd *lcd);

/* Fetch OP_READ_SHOWN or the like. *is_ours says whether it has this size and ROM. */
enum icelcd_status connection_read_stored(struct icelcd *lcd, uint8_t opcode,
                                          struct stored_frame *stored);
enum icelcd_status connection_read_frame(struct icelcd *lcd, uint8_t opcode, struct frame *frame,
                                         bool *is_ours);

/* Fail if the latest status says that the backpack is missing. */
enum icelcd_status connection_check_backpack(struct icelcd *lcd);

/* Copy a result to a caller whose structure may be older or newer than the library's. */
void connection_copy_out(void *to, size_t to_bytes, const void *from, size_t from_bytes);

#endif
