/* Putting moving parts into the handle's drawing. A failure changes nothing there. */
#ifndef ICELCD_PARTS_H
#define ICELCD_PARTS_H

#include "host/lib/handle.h"
#include "host/lib/scene/scene.h"

/* The caller fills in the part's kind, box and times. */
enum icelcd_status parts_add_text(struct icelcd *lcd, struct part part, enum icelcd_align align,
                                  const char *text);

/* The caller fills in the part's kind and box, and gives up the content. */
enum icelcd_status parts_add_pictures(struct icelcd *lcd, struct part part, struct content content);

/* Give the inherited cells in the part's box their meanings, if its content is at hand. */
void parts_restore_cells(const struct scene *scene, const struct part *part,
                         struct drawing *drawing);

/* How many steps of a picture in this box are sure to fit the board. */
size_t parts_most_steps(const struct geometry *geometry, struct cell_box box);

#endif
