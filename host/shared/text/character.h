/* Code points to characters: what a reader sees as one. */
#ifndef ICELCD_CHARACTER_H
#define ICELCD_CHARACTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CHARACTER_MAX_PARTS = 8 };

struct character {
    uint32_t codepoint;  /* composed as far as Unicode allows */
    uint32_t mark;       /* the first that would not compose with it, or 0 */
    bool has_lost_marks; /* it had more than that */
};

/* Zero it to start, and after anything that no mark should reach back across. */
struct segmenter {
    int32_t state;
    uint32_t previous;
    bool has_character;
};

enum segment {
    SEGMENT_NOTHING,   /* a control or an invisible character */
    SEGMENT_CHARACTER, /* starts a character */
    SEGMENT_MARK,      /* belongs to the character before it */
};

enum segment segmenter_take(struct segmenter *segmenter, uint32_t codepoint);

/* LF, or one of the rarer line ends of Unicode. */
bool character_ends_line(uint32_t codepoint);

struct character character_from(uint32_t codepoint);
void character_add_mark(struct character *character, uint32_t mark);

/* The base and marks of a code point, and with `loosely` those of its compatibility form. */
size_t character_parts(uint32_t codepoint, bool loosely, uint32_t parts[CHARACTER_MAX_PARTS]);

#endif
