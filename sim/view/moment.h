/* What a view shows beside the model's own state. */
#ifndef ICELCD_SIM_MOMENT_H
#define ICELCD_SIM_MOMENT_H

#include <stdint.h>

struct view_moment {
    uint64_t now_ps;
    uint8_t backlight; /* 0 to 255 */
    double frame_rate;
    uint64_t violations;
};

#endif
