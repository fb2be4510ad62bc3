#include "host/lib/settings/settings_file.h"

#include <errno.h>
#include <fcntl.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

struct span {
    const char *start, *end;
};

/* A word processor leaves no-break spaces, and joining files leaves byte-order marks. */
static const char *const blanks[] = {" ", "\t", "\xC2\xA0", "\xEF\xBB\xBF", NULL};
static const char *const quotes[] = {"\"", "'", "“", "”", "‘", "’", NULL};

/* XDG_CONFIG_HOME is ignored, since cron would not see it and would read another file. */
bool settings_file_locate(struct settings_file *file, bool is_system)
{
    const char *named = secure_getenv("ICELCD_CONFIG");
    const char *home = secure_getenv("HOME");
    struct passwd account, *found = NULL;
    char strings[4096];

    *file = (struct settings_file){.is_named = named && *named};
    if (file->is_named || is_system) {
        snprintf(file->path, sizeof file->path, "%s", file->is_named ? named : "/etc/icelcd.conf");
        return true;
    }
    if (!home || !*home) {
        getpwuid_r(geteuid(), &account, strings, sizeof strings, &found);
        home = found ? found->pw_dir : NULL;
    }
    if (home)
        snprintf(file->path, sizeof file->path, "%s/.config/icelcd.conf", home);
    return home != NULL;
}

static size_t utf8_from_utf16(const uint8_t *bytes, size_t count, bool is_big_endian, char *text)
{
    size_t text_bytes = 0;
    int32_t high_surrogate = 0;

    for (size_t at = 0; at + 1 < count; at += 2) {
        int32_t unit = bytes[at + !is_big_endian] << 8 | bytes[at + is_big_endian];

        if (high_surrogate && unit >> 10 == 0xDC00 >> 10)
            unit = 0x10000 + ((high_surrogate - 0xD800) << 10) + unit - 0xDC00;
        high_surrogate = unit >> 10 == 0xD800 >> 10 ? unit : 0;
        if (!high_surrogate)
            text_bytes += (size_t)utf8proc_encode_char(unit, (uint8_t *)text + text_bytes);
    }
    return text_bytes;
}

/* UTF-16 has a byte-order mark, or else a zero in its first character. */
static size_t decode(const uint8_t *bytes, size_t count, char *text)
{
    const bool is_big_endian = count >= 2 && (!bytes[0] || memcmp(bytes, "\xFE\xFF", 2) == 0);
    const bool is_little_endian = count >= 2 && (!bytes[1] || memcmp(bytes, "\xFF\xFE", 2) == 0);

    if (is_big_endian || is_little_endian)
        return utf8_from_utf16(bytes, count, is_big_endian, text);
    memcpy(text, bytes, count);
    return count;
}

/* Returns an errno value. A pipe that nobody writes to reads as empty. */
static int read_bytes(const char *path, uint8_t bytes[SETTINGS_FILE_MAX_BYTES + 1], size_t *count)
{
    const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    ssize_t got = 0;

    if (fd < 0)
        return errno;
    fcntl(fd, F_SETFL, 0);
    while ((got = read(fd, bytes + *count, SETTINGS_FILE_MAX_BYTES + 1 - *count)) > 0)
        *count += (size_t)got;

    const int error = got < 0 ? errno : 0;

    close(fd);
    return error;
}

static enum icelcd_status read_text(struct settings_file *file, uint8_t *bytes,
                                    struct failure *failure)
{
    size_t count = 0;
    const int error = read_bytes(file->path, bytes, &count);

    /* A folder that this user cannot enter, such as another's HOME, holds no file of theirs. */
    file->exists = !error || access(file->path, F_OK) == 0;
    if (error && file->exists)
        return failed(failure, ICELCD_ERR_SETTING, "cannot read %s: %s", file->path,
                      strerror(error));
    if (count > SETTINGS_FILE_MAX_BYTES)
        return failed(failure, ICELCD_ERR_SETTING,
                      "%s is over %d bytes long, which is too long for a settings file", file->path,
                      SETTINGS_FILE_MAX_BYTES);

    const size_t text_bytes = decode(bytes, count, file->text);

    if (strlen(file->text) != text_bytes)
        return failed(failure, ICELCD_ERR_SETTING, "%s is not text; save it as UTF-8", file->path);
    return ICELCD_OK;
}

enum icelcd_status settings_file_read(struct settings_file *file, struct failure *failure)
{
    uint8_t *bytes = malloc(SETTINGS_FILE_MAX_BYTES + 1);

    file->text = calloc(2, SETTINGS_FILE_MAX_BYTES);

    const enum icelcd_status status = bytes && file->text
                                          ? read_text(file, bytes, failure)
                                          : failed(failure, ICELCD_ERR_NO_MEMORY, "out of memory");

    free(bytes);
    return status;
}

/* The length of whichever of the words the span starts with, or ends with; else 0. */
static size_t word_bytes(struct span span, const char *const *words, bool at_end)
{
    for (; *words; words++) {
        const size_t count = strlen(*words);

        if (count <= (size_t)(span.end - span.start) &&
            memcmp(at_end ? span.end - count : span.start, *words, count) == 0)
            return count;
    }
    return 0;
}

static struct span without(struct span span, const char *const *words)
{
    for (size_t count = 0; (count = word_bytes(span, words, false));)
        span.start += count;
    for (size_t count = 0; (count = word_bytes(span, words, true));)
        span.end -= count;
    return span;
}

/* Full-width letters, as East Asian keyboards type them, become plain ones. */
static void copy_bare(char *text, size_t text_bytes, struct span span)
{
    span = without(without(without(span, blanks), quotes), blanks);
    span.end -= span.end - span.start > 1 && span.end[-1] == '.';
    snprintf(text, text_bytes, "%.*s", (int)(span.end - span.start), span.start);

    char *plain = (char *)utf8proc_NFKC((const uint8_t *)text);

    if (plain)
        snprintf(text, text_bytes, "%s", plain);
    free(plain);
}

/* A comment starts with # or ; except within a word in quotes. */
static const char *find_comment(struct span line)
{
    bool is_quoted = false;

    for (const char *at = line.start; at < line.end; at++) {
        const struct span before = {line.start, at};

        if ((*at == '#' || *at == ';') && (!is_quoted || word_bytes(before, blanks, true)))
            return without(before, blanks).end;
        is_quoted ^= word_bytes((struct span){at, line.end}, quotes, false) > 0;
    }
    return line.end;
}

bool settings_file_next(const struct settings_file *file, struct settings_line *line)
{
    const char *start = line->next ? line->next : file->text;
    const char *end = start + strcspn(start, "\r\n");
    const char *comment = find_comment((struct span){start, end});
    const char *equals = memchr(start, '=', (size_t)(comment - start));
    const struct span content = without((struct span){start, comment}, blanks);

    *line = (struct settings_line){
        .number = line->number + 1,
        .start = start,
        .comment = comment,
        .end = end,
        .next = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0'),
    };
    if (equals) {
        copy_bare(line->name, sizeof line->name, (struct span){start, equals});
        copy_bare(line->value, sizeof line->value, (struct span){equals + 1, comment});
        settings_fold_name(line->name);
    }
    line->is_malformed = content.start < content.end && !line->name[0];
    return *start != '\0';
}
