/*
 * The scene's five rules, over a random sequence of actions:
 * 1. It gives the same screen from one program as from a program for each action.
 * 2. An action changes nothing outside its box but who gets a glyph slot, and moves no beat.
 * 3. Repeating an action changes and restarts nothing.
 * 4. What stands still keeps one form while other parts move.
 * 5. The scene outlasts a reset, an unplug and a program that is killed.
 */
#ifndef ICELCD_TEST_RULES_H
#define ICELCD_TEST_RULES_H

#include <stdint.h>

/* Sequences are numbered, and take turns on a 20x4, a 40x4 and an OLED. Fails the test. */
void rules_check(uint32_t first_sequence, uint32_t count);

#endif
