/* Which characters look the same as which others. */
#ifndef ICELCD_TWINS_H
#define ICELCD_TWINS_H

#include <stddef.h>
#include <stdint.h>
#include <uchar.h>

/* What is shown in its place with no loss: plain quotes, dashes and spaces, half-width kana. */
uint32_t usual_form(uint32_t codepoint);

/* The characters that look the same, itself included, up to a space or 0. May be empty. */
const char32_t *twins_of(uint32_t codepoint);

/* Where a code point is in a list that ends in 0, or NULL. */
const char32_t *find_codepoint(const char32_t *list, uint32_t codepoint);

/*
 * A table is a list of groups, with a space before each. This gives the first of the group in which
 * the code point is one of the others, or 0.
 */
uint32_t leader_of(const char32_t *table, uint32_t codepoint);

#endif
