/* Which characters look the same as, or will do for, which others. */
#ifndef ICELCD_LIKENESS_H
#define ICELCD_LIKENESS_H

#include <stddef.h>
#include <stdint.h>
#include <uchar.h>

/* What is shown in its place with no loss: plain quotes, dashes and spaces, half-width kana. */
uint32_t usual_form(uint32_t codepoint);

/* The characters that look the same, itself included, up to a space or 0. May be empty. */
const char32_t *twins_of(uint32_t codepoint);

/* One step nearer to plain ASCII, at some loss; 0 when there is none. */
uint32_t plainer_form(uint32_t codepoint);

/* The capital of a small letter that reads better as that than as any Latin letter, else 0. */
uint32_t fallback_capital(uint32_t codepoint);

/* Where a code point is in a list that ends in 0, or NULL. */
const char32_t *find_codepoint(const char32_t *list, uint32_t codepoint);

#endif
