#include "host/shared/text/line_ends.h"

#include "host/shared/text/character.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

uint32_t line_ends_fold(struct line_ends *line_ends, uint32_t codepoint)
{
    const bool is_second_half = line_ends->follows_return && codepoint == '\n';

    line_ends->follows_return = codepoint == '\r';
    if (is_second_half || codepoint == BYTE_ORDER_MARK)
        return 0;
    return codepoint == '\r' || character_ends_line(codepoint) ? '\n' : codepoint;
}
