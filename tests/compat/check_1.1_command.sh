#!/bin/sh
# What release 1.1's command added, with today's engine.
. "$(dirname "$0")/sides.sh"
. "$(dirname "$0")/commands_1.1.sh"
host=$old
engine=$new

test_drives_the_newer_displays() { drives_the_newer_displays; }
test_draws_in_boxes() { draws_in_boxes; }
test_scrolls() { scrolls_beside_other_text_until_it_is_drawn_over; }
test_plays_a_loop() { plays_a_loop_until_something_is_drawn; }
test_leaves_a_grey_still() { leaves_a_grey_still_on_the_glass; }
test_idles_and_wakes() { idles_and_wakes_on_a_key; }
test_reads_the_keys() { reads_the_keys; }
test_saves_the_screen() { saves_the_screen; }

run_tests
