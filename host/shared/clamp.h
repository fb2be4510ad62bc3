#ifndef ICELCD_CLAMP_H
#define ICELCD_CLAMP_H

/* The nearest number from 0 to `most`. */
static inline int clamped(int value, int most)
{
    if (value > most)
        return most;
    return value < 0 ? 0 : value;
}

#endif
