/* Which characters will do for which others. */
#ifndef ICELCD_LIKENESS_H
#define ICELCD_LIKENESS_H

#include "host/shared/rom/twins.h"

/* One step nearer to plain ASCII, at some loss; 0 when there is none. */
uint32_t plainer_form(uint32_t codepoint);

/* The capital of a small letter that reads better as that than as any Latin letter, else 0. */
uint32_t fallback_capital(uint32_t codepoint);

#endif
