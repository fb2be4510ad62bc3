#include "host/shared/text/utf8.h"

#include <uchar.h>
#include <utf8proc.h>

static uint32_t windows_1252_codepoint(uint8_t byte)
{
    static const char32_t from_80[] = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

    return byte < 0xA0 ? from_80[byte - 0x80] : byte;
}

struct decoded utf8_decode(const uint8_t *bytes, size_t count)
{
    if (bytes[0] < 0x80)
        return (struct decoded){.codepoint = bytes[0], .byte_count = 1};

    utf8proc_int32_t codepoint = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(
        bytes, count < UTF8_MAX_BYTES ? (utf8proc_ssize_t)count : UTF8_MAX_BYTES, &codepoint);

    if (length > 0)
        return (struct decoded){.codepoint = (uint32_t)codepoint, .byte_count = (size_t)length};
    return (struct decoded){
        .codepoint = windows_1252_codepoint(bytes[0]), .byte_count = 1, .is_legacy = true};
}

bool utf8_is_unfinished(const uint8_t *bytes, size_t count)
{
    for (size_t at = 1; at < count; at++)
        if ((bytes[at] & 0xC0) != 0x80)
            return false;
    return count < (size_t)utf8proc_utf8class[bytes[0]];
}
