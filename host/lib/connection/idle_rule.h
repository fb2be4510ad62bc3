/* The scene's idle rule, and whether the board listens to its keys. */
#ifndef ICELCD_IDLE_RULE_H
#define ICELCD_IDLE_RULE_H

#include "host/lib/connection/connection.h"

enum { IDLE_RULE_MOST_REQUESTS = 5 };

/*
 * Read the board's rule into the scene, and whether the light is overridden. An older engine cannot
 * tell, so the scene then keeps the rule that it has.
 */
enum icelcd_status idle_rule_load(struct icelcd *lcd, bool reads_frame);

/* Give the board this rule, which becomes the scene's. */
enum icelcd_status idle_rule_store(struct icelcd *lcd, const struct idle_rule *rule);

/* Give the scene's rule to a board that has lost it. If there is none, a saved rule stays. */
enum icelcd_status idle_rule_restore(struct icelcd *lcd);

/* The requests that put a rule in force. Returns how many. */
size_t idle_rule_requests(const struct idle_rule *rule, int halves,
                          struct request requests[IDLE_RULE_MOST_REQUESTS]);

enum icelcd_status idle_rule_tell_keys(struct icelcd *lcd, bool listens, bool takes);

static inline bool idle_rule_has(const struct idle_rule *rule, unsigned bit)
{
    return rule->time >> bit & 1;
}

#endif
