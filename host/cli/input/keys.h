/* How a command that shares the board watches its keys: a short look in each turn, then a pause. */
#ifndef ICELCD_INPUT_KEYS_H
#define ICELCD_INPUT_KEYS_H

enum { KEYS_LOOK_MS = 20, KEYS_PAUSE_MS = 30 };

#endif
