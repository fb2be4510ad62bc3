#include "sim/common/messages.h"

#include "host/include/icelcd.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { MESSAGE_BYTES = 5000, ESCAPE_BYTES = 4 }; /* room for the longest path and a sentence */

static void make_harmless(const char *text, char *harmless)
{
    while (*text) {
        int32_t codepoint = 0;
        const ssize_t length = utf8proc_iterate((const uint8_t *)text, -1, &codepoint);

        if (length > 0 && utf8proc_category(codepoint) != UTF8PROC_CATEGORY_CC) {
            harmless = mempcpy(harmless, text, (size_t)length);
            text += length;
        } else {
            harmless += snprintf(harmless, ESCAPE_BYTES + 1, "\\x%02X", (unsigned char)*text++);
        }
    }
    *harmless = '\0';
}

void sim_complain(const char *format, ...)
{
    char message[MESSAGE_BYTES];
    char harmless[MESSAGE_BYTES * ESCAPE_BYTES];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    make_harmless(message, harmless);
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, harmless);
}

void sim_print_version(const char *program)
{
    printf("%s %s\n", program, ICELCD_VERSION);
}
