/* Moving parts as the display shows them, with no host. */
#include "host/lib/connection/connection.h"
#include "tests/support/cells.h"
#include "tests/support/sight.h"

#include <string.h>

enum { TIMED_PARTS = 6, TEXT_BYTES = 2048 };

static void start_new_program(struct rig *rig)
{
    icelcd_free(rig->lcd);
    rig->lcd = rig_new_handle(rig);
    rig_ok(rig, icelcd_forgo_reconnecting(rig->lcd));
    rig_ok(rig, icelcd_open(rig->lcd));
}

static void assert_screen_after(struct rig *rig, uint32_t run_ms, const char *screen)
{
    rig_run_ms(rig, run_ms);
    assert_string_equal(rig_screen(rig), screen);
}

static cell_dots dots_on_glass(const struct rig *rig, size_t index)
{
    const struct frame glass = rig_glass(rig);

    return glyphs_or_rom_dots(frame_glyphs_for(&glass, index), ROM_A00, glass.codes[index]);
}

static void show_grey_square(struct rig *rig, int column)
{
    rig_ok(rig, icelcd_set_box(rig->lcd, 0, column, 4, 6));
    for (int dot = 0; dot < 30 * 32; dot++)
        rig_ok(rig, icelcd_grey_pixel(rig->lcd, 5 * column + dot % 30, dot / 30,
                                      (uint8_t)(4 * (dot % 30 + dot / 30))));
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    rig_ok(rig, icelcd_grey_send(rig->lcd));
}

static const struct timed_field {
    uint8_t address;
    int row, column;
    uint32_t step_ms;
} timed_fields[TIMED_PARTS] = {{0x00, 0, 0, 50},  {0x07, 0, 7, 71},  {0x40, 1, 0, 100},
                               {0x47, 1, 7, 133}, {0x14, 2, 0, 262}, {0x54, 3, 0, 300}};

static struct {
    uint64_t began_ps;
    uint32_t steps[TIMED_PARTS];
    uint64_t worst_ps;
} timing;

/* No letter is its neighbour's, so a field's last cell changes at every step. */
static void time_step(void *context, const struct lcd_operation *operation)
{
    (void)context;
    for (size_t at = 0; operation->changed_ram && !operation->in_cgram && at < TIMED_PARTS; at++) {
        if (operation->address != timed_fields[at].address + 5)
            continue;

        const uint64_t due_ps =
            timing.began_ps + timing.steps[at]++ * PS_PER_MS * timed_fields[at].step_ms;
        const uint64_t off_ps =
            operation->end_ps > due_ps ? operation->end_ps - due_ps : due_ps - operation->end_ps;

        timing.worst_ps = off_ps > timing.worst_ps ? off_ps : timing.worst_ps;
    }
}

static void assert_six_keep_time(const char *wiring, bool has_grey)
{
    enum { RUN_MS = 2000 };
    struct rig *rig = rig_start((struct rig_options){.wiring = wiring});
    char text[128] = "";

    for (size_t at = 0; at + 1 < sizeof text; at++)
        text[at] = (char)('a' + at % 26);
    if (has_grey)
        show_grey_square(rig, 14);
    for (size_t at = 0; at < TIMED_PARTS; at++)
        rig_ok(rig, icelcd_scroll_timed(rig->lcd, timed_fields[at].row, timed_fields[at].column, 6,
                                        timed_fields[at].step_ms, 0, text));
    rig_ok(rig, icelcd_send(rig->lcd));
    memset(&timing, 0, sizeof timing);
    timing.began_ps = rig->board.now_ps;
    rig_ok(rig, icelcd_wait(rig->lcd));
    for (size_t at = 0; at < TIMED_PARTS; at++)
        timing.steps[at] = 1;
    rig->board.on_operation = time_step;
    rig_run_ms(rig, RUN_MS);
    for (size_t at = 0; at < TIMED_PARTS; at++)
        assert_true(timing.steps[at] >= RUN_MS / timed_fields[at].step_ms);
    assert_in_range(timing.worst_ps, 0, 10 * PS_PER_MS);
    rig_stop(rig);
}

TEST(six_fields_each_keep_their_own_time_through_repair_and_beside_grey)
{
    assert_six_keep_time("4bit", false);
    assert_six_keep_time("8bit-rw", false);
    assert_six_keep_time("4bit", true);
    assert_six_keep_time("4bit-rw", true);
}

TEST(a_field_rests_at_each_start_and_goes_on_through_other_programs_until_written_over)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_scroll_timed(rig->lcd, 0, 0, 4, 100, 200, "abcde"));
    rig_show(rig);
    assert_screen_after(rig, 250, "abcd\n\n\n\n");
    assert_screen_after(rig, 70, "bcde\n\n\n\n");

    start_new_program(rig);
    rig_ok(rig, icelcd_clear(rig->lcd));
    rig_ok(rig, icelcd_scroll_timed(rig->lcd, 0, 0, 4, 100, 200, "abcde"));
    rig_ok(rig, icelcd_field(rig->lcd, 3, 0, 3, ICELCD_LEFT, "still"));
    rig_show(rig);
    assert_int_equal(icelcd_cut_count(rig->lcd), 2);
    assert_screen_after(rig, 100, "cde\n\n\nsti\n");
    rig_ok(rig, icelcd_read_back(rig->lcd));
    assert_int_equal(code_at(rig->lcd, 0, 0), 'c');
    rig_show(rig);
    assert_screen_after(rig, 800, "abcd\n\n\nsti\n");
    assert_screen_after(rig, 100, "bcde\n\n\nsti\n");

    start_new_program(rig);
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "!"));
    rig_show(rig);
    assert_screen_after(rig, 400, "!bcd\n\n\nsti\n");
    assert_false(rig_report(rig).is_looping);
    rig_stop(rig);
}

TEST(new_figures_keep_the_page_and_its_beat)
{
    struct rig *rig = rig_start((struct rig_options){.size = "40x4"});

    rig_ok(rig,
           icelcd_pages(rig->lcd, 1, 0, 2, 4, ICELCD_RIGHT, 200, "a 1\r\nb 1\nc 1\nd 1\ne 1\n"));
    rig_show(rig);
    assert_screen_after(rig, 300, "\n c 1\n d 1\n\n");
    start_new_program(rig);
    rig_ok(rig, icelcd_pages(rig->lcd, 1, 0, 2, 4, ICELCD_RIGHT, 200, "a 2\nb 2\nc 2\nd 2\ne 2"));
    rig_show(rig);
    assert_screen_after(rig, 0, "\n c 2\n d 2\n\n");
    assert_screen_after(rig, 100, "\n e 2\n\n\n");
    assert_screen_after(rig, 200, "\n a 2\n b 2\n\n");
    rig_ok(rig, icelcd_pages(rig->lcd, 1, 0, 2, 4, ICELCD_LEFT, 0, "a 3\nb 3\nc 3"));
    assert_int_equal(icelcd_cut_count(rig->lcd), 3);
    rig_show(rig);
    assert_screen_after(rig, 200, "\na 3\nb 3\n\n");
    rig_stop(rig);
}

static const char *const letters[] = {"Ж", "б", "д", "я", "ю", "ф", "щ", "ы", "ц", "э", "Д"};

static void fill_with_letters(char *text, size_t cells, size_t first)
{
    for (size_t at = 0; at < cells; at++)
        text = stpcpy(text, letters[(first + at) % COUNT_OF(letters)]);
}

TEST(four_fields_of_the_longest_text_share_the_slots_and_show_every_letter)
{
    struct rig *rig = rig_start((struct rig_options){0});
    static const size_t row_starts[] = {0, 40, 20, 60};
    char text[TEXT_BYTES];

    for (int row = 0; row < 4; row++) {
        fill_with_letters(text, ICELCD_MAX_SCROLL_CELLS, 2 * (size_t)row);
        rig_ok(rig, icelcd_scroll_timed(rig->lcd, row, 0, 2, 50, 0, text));
    }
    assert_int_equal(icelcd_approximated_count(rig->lcd), 0);
    rig_show(rig);
    rig_run_ms(rig, 20);
    for (size_t step = 0; step < ICELCD_MAX_SCROLL_CELLS - 1; step += 22, rig_run_ms(rig, 22 * 50))
        for (size_t cell = 0; cell < 8; cell++)
            assert_int_equal(dots_on_glass(rig, row_starts[cell / 2] + cell % 2),
                             dots_of_text("a00", letters[(step + cell) % COUNT_OF(letters)]));
    rig_stop(rig);
}

TEST(a_still_letter_takes_a_slot_from_a_field_which_gets_it_back_and_keeps_its_beat)
{
    struct rig *rig = rig_start((struct rig_options){0});
    char text[TEXT_BYTES];

    fill_with_letters(text, 22, 0);
    rig_ok(rig, icelcd_scroll_timed(rig->lcd, 0, 0, 8, 400, 0, text));
    rig_show(rig);
    rig_run_ms(rig, 450);
    start_new_program(rig);
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "€"));
    assert_int_equal(icelcd_approximated_count(rig->lcd), 0);
    rig_show(rig);
    assert_int_equal(dots_on_glass(rig, 40), dots_of_text("a00", "€"));
    start_new_program(rig);
    rig_ok(rig, icelcd_print(rig->lcd, 1, 0, "E"));
    rig_show(rig);
    for (size_t cell = 0; cell < 8; cell++)
        assert_int_equal(dots_on_glass(rig, cell), dots_of_text("a00", letters[1 + cell]));
    rig_stop(rig);
}

TEST(a_picture_in_a_box_leaves_slots_for_later_and_keeps_its_own)
{
    static const uint8_t stripes[ICELCD_CELL_HEIGHT_DOTS] = {21, 10, 21, 21, 10, 10, 21, 0};
    struct rig *rig = rig_start((struct rig_options){0});

    show_grey_square(rig, 14);
    start_new_program(rig);
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "€"));
    rig_ok(rig, icelcd_define_glyph(rig->lcd, 0, stripes));
    rig_ok(rig, icelcd_print(rig->lcd, 0, 1, "⓪"));
    rig_show(rig);
    start_new_program(rig);
    rig_ok(rig, icelcd_print(rig->lcd, 0, 2, "⓪Ж"));
    assert_int_equal(icelcd_approximated_count(rig->lcd), 1);
    rig_show(rig);
    for (int look = 0; look < 10; look++, rig_run_ms(rig, 7)) {
        assert_int_equal(dots_on_glass(rig, 1), dots_from_rows(stripes));
        assert_int_equal(dots_on_glass(rig, 2), dots_from_rows(stripes));
    }
    assert_true(rig_report(rig).is_looping);
    rig_stop(rig);
}

TEST(a_grey_clip_streams_in_its_box_while_a_field_moves_and_a_picture_stands)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_circle(rig->lcd, 2, 11, 2, true));
    rig_ok(rig, icelcd_scroll_timed(rig->lcd, 0, 0, 3, 150, 0, "abcdef"));
    rig_show(rig);

    const cell_dots circle = dots_on_glass(rig, 40);

    rig_ok(rig, icelcd_set_box(rig->lcd, 0, 10, 2, 6));
    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    for (int dot = 0; dot < 30 * 16; dot++)
        rig_ok(rig, icelcd_grey_pixel(rig->lcd, 50 + dot % 30, dot / 30, (uint8_t)(dot % 30 * 8)));
    rig_ok(rig, icelcd_grey_queue(rig->lcd, 170000));
    while (rig_report(rig).frames_waiting)
        assert_int_equal(dots_on_glass(rig, 40), circle);
    assert_memory_equal(rig_screen(rig), "bcd", 3);
    rig_stop(rig);
}

static unsigned calls_to_live;

static void die_soon(struct rig *rig)
{
    if (!calls_to_live--)
        rig->lcd->connection->session.loss = ICELCD_ERR_UNPLUGGED;
}

TEST(a_program_killed_at_any_request_has_added_its_field_whole_or_not_at_all)
{
    struct rig *rig = rig_start((struct rig_options){0});
    enum icelcd_status status = ICELCD_ERR_UNPLUGGED;

    rig_ok(rig, icelcd_scroll_timed(rig->lcd, 0, 0, 2, 50, 0, "abcdef"));
    rig_show(rig);
    for (unsigned calls = 0; status; calls += 2) {
        calls_to_live = calls;
        rig_ok(rig, icelcd_scroll_timed(rig->lcd, 1, 0, 1, 50, 0, "xyzxyzxyz"));
        rig->before_usb_call = die_soon;
        status = icelcd_send(rig->lcd);
        rig->before_usb_call = NULL;
        start_new_program(rig);
        rig_run_ms(rig, 60);
        assert_int_equal(rig->lcd->drawing.part_count, rig_glass(rig).codes[40] == ' ' ? 1 : 2);
    }
    rig_stop(rig);
}

static void start_loop(struct rig *rig)
{
    for (const char *letter = "abc"; *letter; letter++) {
        rig_ok(rig, icelcd_printf(rig->lcd, 0, 0, "%c", *letter));
        rig_ok(rig, icelcd_loop_add(rig->lcd, 400000));
    }
    rig_ok(rig, icelcd_loop_start(rig->lcd));
}

TEST(a_loop_of_the_whole_screen_outlasts_its_own_repeat_and_the_light_which_wakes_the_board)
{
    struct rig *rig = rig_start((struct rig_options){0});

    start_loop(rig);
    assert_screen_after(rig, 500, "b\n\n\n\n");
    start_new_program(rig);
    start_loop(rig);
    assert_screen_after(rig, 10, "b\n\n\n\n");
    rig_ok(rig, icelcd_set_idle(rig->lcd, 1, 0, NULL));
    rig_run_ms(rig, 1100);
    assert_true(rig_report(rig).is_idle);
    rig_ok(rig, icelcd_set_backlight(rig->lcd, 100));
    rig_show(rig);
    assert_false(rig_report(rig).is_idle);
    assert_screen_after(rig, 0, "b\n\n\n\n");
    rig_ok(rig, icelcd_show_cursor(rig->lcd, true, false));
    rig_show(rig);
    assert_screen_after(rig, 500, "a\n\n\n\n");
    rig_stop(rig);
}

/* Two of these are more than the memory holds side by side. */
TEST(a_large_grey_picture_replaces_another)
{
    struct rig *rig = rig_start((struct rig_options){.wiring = "8bit"});

    rig_ok(rig, icelcd_grey_start(rig->lcd, 0));
    for (int picture = 0; picture < 2; picture++) {
        for (int dot = 0; dot < 100 * 32; dot++)
            rig_ok(rig, icelcd_grey_pixel(rig->lcd, dot % 100, dot / 100,
                                          (uint8_t)(60 + 40 * picture + dot % 100)));
        rig_ok(rig, icelcd_grey_send(rig->lcd));
    }

    const uint32_t frames_before = rig_report(rig).frames_shown;

    rig_run_ms(rig, 125);
    assert_in_range(rig_report(rig).frames_shown - frames_before, 9, 11);
    rig_stop(rig);
}

TEST(too_much_to_move_is_refused_and_changes_nothing)
{
    struct icelcd *lcd = blank_lcd("20x4", "a00");
    char text[ICELCD_MAX_SCROLL_CELLS + 2] = "";

    memset(text, 'x', sizeof text - 1);
    assert_int_equal(icelcd_scroll(lcd, 0, 0, 5, text), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_scroll_timed(lcd, 0, 0, 5, 49, 0, text + 1), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_scroll_timed(lcd, 0, 0, 5, 50, 60001, text + 1), ICELCD_ERR_ARGUMENT);
    for (int part = 0; part < ICELCD_MAX_PARTS; part++)
        assert_int_equal(icelcd_scroll(lcd, part % 4, 5 + part / 4 * 5, 5, text + 1), ICELCD_OK);
    assert_int_equal(icelcd_scroll(lcd, 0, 0, 5, text + 1), ICELCD_ERR_ARGUMENT);
    assert_int_equal(icelcd_pages(lcd, 0, 0, 1, 5, ICELCD_LEFT, 50, "a\nb"), ICELCD_ERR_ARGUMENT);
    memset(text, '\n', ICELCD_MAX_PAGES + 1);
    assert_int_equal(icelcd_pages(lcd, 0, 0, 1, 9, ICELCD_LEFT, 50, text), ICELCD_ERR_ARGUMENT);
    assert_int_equal(code_at(lcd, 0, 0), ' ');
    assert_int_equal(icelcd_scroll(lcd, 0, 0, 6, "one takes another's place"), ICELCD_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(six_fields_each_keep_their_own_time_through_repair_and_beside_grey),
        cmocka_unit_test(
            a_field_rests_at_each_start_and_goes_on_through_other_programs_until_written_over),
        cmocka_unit_test(new_figures_keep_the_page_and_its_beat),
        cmocka_unit_test(four_fields_of_the_longest_text_share_the_slots_and_show_every_letter),
        cmocka_unit_test(
            a_still_letter_takes_a_slot_from_a_field_which_gets_it_back_and_keeps_its_beat),
        cmocka_unit_test(a_picture_in_a_box_leaves_slots_for_later_and_keeps_its_own),
        cmocka_unit_test(
            a_loop_of_the_whole_screen_outlasts_its_own_repeat_and_the_light_which_wakes_the_board),
        cmocka_unit_test(a_grey_clip_streams_in_its_box_while_a_field_moves_and_a_picture_stands),
        cmocka_unit_test(a_program_killed_at_any_request_has_added_its_field_whole_or_not_at_all),
        cmocka_unit_test(a_large_grey_picture_replaces_another),
        cmocka_unit_test(too_much_to_move_is_refused_and_changes_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
