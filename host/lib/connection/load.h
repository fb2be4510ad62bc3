/* Reads the scene from the board. Changes nothing that the display shows. */
#ifndef ICELCD_LOAD_H
#define ICELCD_LOAD_H

#include "host/lib/connection/connection.h"

enum found {
    FOUND_NOTHING, /* for this size and ROM */
    FOUND_PICTURE, /* its codes and dots, but not what they mean */
    FOUND_SCENE,
};

/* Replace the scene, the drawing and the frame last sent, unless it fails or finds nothing. */
enum icelcd_status load_scene(struct icelcd *lcd, enum found *found);

/* Whether the handle may have to restore the scene. If not, contents are read only when needed. */
bool load_needs_all(const struct icelcd *lcd);

/* Read the contents of those parts that the handle lacks. */
enum icelcd_status load_contents(struct icelcd *lcd, const struct stored_parts *stored);

/* Where a part has been partly drawn over, find the meanings of its remaining cells. */
enum icelcd_status load_ended_parts(struct icelcd *lcd, struct drawing *drawing);

/* Read the map of the bank in use, unless the connection has it already. */
enum icelcd_status load_map(struct icelcd *lcd);

#endif
