/* The ways to settle the settings between a handle and a board that it has just reached. */
#ifndef ICELCD_AGREE_H
#define ICELCD_AGREE_H

#include "host/lib/connection/connection.h"

/* Fill in what the user left open from the board's settings, and change nothing on it. */
enum icelcd_status agree_to_inherit(struct icelcd *lcd);

/* The same, and then give the board the result. */
enum icelcd_status agree_to_impose(struct icelcd *lcd);

/* The board's settings become the handle's. */
enum icelcd_status agree_to_adopt(struct icelcd *lcd);

/* Send the handle's settings again, unless the board still has them. */
enum icelcd_status agree_to_restore(struct icelcd *lcd);

/* The same, but first take up what has changed in the files, or else on the board. */
enum icelcd_status agree_to_follow(struct icelcd *lcd);

#endif
