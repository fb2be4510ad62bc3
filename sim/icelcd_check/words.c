#include "sim/icelcd_check/words.h"

#include <errno.h>
#include <string.h>

static bool starts_with(const struct words *words, const char *mark)
{
    return words->filled >= strlen(mark) && memcmp(words->block, mark, strlen(mark)) == 0;
}

/* A byte-order mark becomes white space. */
static void detect_encoding(struct words *words)
{
    unsigned char *first = words->block;

    if (starts_with(words, "\xEF\xBB\xBF"))
        memset(first, ' ', 3);
    else if (starts_with(words, "\xFF\xFE"))
        first[0] = ' ', first[1] = 0;
    else if (starts_with(words, "\xFE\xFF"))
        first[0] = 0, first[1] = ' ';
    if (words->filled >= 2 && !first[0] != !first[1])
        words->encoding = first[0] ? WORDS_UTF16_LITTLE : WORDS_UTF16_BIG;
}

/* All that matters in a VCD is ASCII. */
static void narrow_to_ascii(struct words *words)
{
    const size_t low = words->encoding == WORDS_UTF16_BIG;

    words->filled /= 2;
    for (size_t unit = 0; unit < words->filled; unit++) {
        const unsigned char *pair = &words->block[2 * unit];

        words->block[unit] = pair[1 - low] || pair[low] > '~' ? '?' : pair[low];
    }
}

static bool refill(struct words *words)
{
    words->position = 0;
    words->filled = fread(words->block, 1, sizeof words->block, words->file);
    if (ferror(words->file)) {
        words->error = errno;
        words->filled = 0;
    }
    if (words->bytes_read == 0)
        detect_encoding(words);
    words->bytes_read += words->filled;
    if (words->encoding != WORDS_BYTES)
        narrow_to_ascii(words);
    return words->filled > 0;
}

static bool has_more(struct words *words)
{
    return words->position < words->filled || refill(words);
}

/* Also a DOS end-of-file mark. */
static bool is_space(unsigned char byte)
{
    return byte <= ' ' && (byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1A);
}

bool words_next(struct words *words)
{
    size_t length = 0;

    while (has_more(words) && is_space(words->block[words->position]))
        words->line_ends += words->block[words->position++] == '\n';
    /* A zero byte ends a word too, since binary data may never have a space. */
    while (has_more(words) && !is_space(words->block[words->position])) {
        const unsigned char byte = words->block[words->position++];

        if (length < WORD_BYTES - 1)
            words->word[length] = (char)(byte ? byte : '?');
        length++;
        if (!byte)
            break;
    }
    if (length == 0)
        return false;
    words->word[length < WORD_BYTES ? length : WORD_BYTES - 1] = '\0';
    words->length = length;
    words->line = words->line_ends + 1;
    words->touches_end = !has_more(words);
    return true;
}
