#include "host/shared/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

void make_printable(char *text)
{
    const char *end = text + strlen(text);

    while (text < end) {
        utf8proc_int32_t codepoint = 0;
        const utf8proc_ssize_t length_bytes =
            utf8proc_iterate((const utf8proc_uint8_t *)text, end - text, &codepoint);

        if (length_bytes < 0 || utf8proc_category(codepoint) == UTF8PROC_CATEGORY_CC)
            *text++ = '?';
        else
            text += length_bytes;
    }
}

void failure_describe(struct failure *failure, const char *format, ...)
{
    struct failure fresh; /* an argument may be the old message */
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    make_printable(fresh.message);
    *failure = fresh;
}
