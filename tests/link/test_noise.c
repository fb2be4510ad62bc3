/* A noisy SPI link, end to end. */
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#include <string.h>

enum { FRAMES = 10000, MOST_WRITES = 20 * FRAMES, WHOLE_FRAME_EVERY = 100 };

/* Each change of DDRAM that the frames call for, in the order of the bus. */
static struct {
    struct {
        uint8_t address, code;
    } writes[MOST_WRITES];
    size_t planned, seen;
} script;

static void follow_script(void *context, const struct lcd_operation *operation)
{
    (void)context;
    if (!operation->changed_ram)
        return;
    assert_true(script.seen < script.planned && !operation->in_cgram);
    assert_int_equal(operation->address, script.writes[script.seen].address);
    assert_int_equal(operation->byte, script.writes[script.seen++].code);
}

static void change_cell(struct rig *rig, size_t index, uint64_t *seed)
{
    const struct geometry size = geometry_of(0);
    const uint8_t address = geometry_address(&size, index);
    const uint8_t code = (uint8_t)(rig_sent(rig)->codes[index] ^ (1 + random_below(seed, 255)));

    rig_ok(rig, icelcd_put_ddram(rig->lcd, address, &code, 1));
    script.writes[script.planned].address = address;
    script.writes[script.planned++].code = code;
}

TEST(with_one_bit_in_10000_flipped_10000_frames_appear_once_in_order_and_whole)
{
    uint64_t seed = 1;
    struct rig *rig = rig_start((struct rig_options){0});

    for (int slot = 0; slot < ICELCD_GLYPH_SLOTS; slot++)
        rig_ok(rig, icelcd_define_glyph(rig->lcd, slot, (const uint8_t[8]){0}));
    rig_show(rig);
    rig->board.on_operation = follow_script;
    rig->board.spi_noise = UINT32_MAX / 10000;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        const bool is_whole = frame % WHOLE_FRAME_EVERY == 0;
        const size_t first = is_whole ? 0 : random_below(&seed, 60);
        const size_t last = is_whole ? DDRAM_CELLS - 1 : first + random_below(&seed, 20);

        for (size_t index = first; index <= last; index++)
            if (is_whole || index == first || index == last)
                change_cell(rig, index, &seed);
        rig_ok(rig, icelcd_queue(rig->lcd, 0));
    }
    rig_ok(rig, icelcd_wait(rig->lcd));

    const struct icelcd_report report = rig_report(rig);

    assert_int_equal(script.seen, script.planned);
    assert_int_equal(report.frames_shown, FRAMES + 1);
    assert_true(report.link_errors > 200);
    assert_true(report.link_retries > report.link_errors + 30); /* damaged replies */
    rig_stop(rig);
}

TEST(a_hopeless_link_is_named_keeps_the_picture_and_can_recover)
{
    struct rig *rig = rig_start((struct rig_options){0});

    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "good"));
    rig_show(rig);
    rig->board.spi_noise = UINT32_MAX / 5;
    rig_ok(rig, icelcd_print(rig->lcd, 0, 0, "next"));
    assert_int_equal(icelcd_send(rig->lcd), ICELCD_ERR_LINK);
    assert_non_null(strstr(icelcd_message(rig->lcd), "SPI link"));
    assert_string_equal(rig_screen(rig), "good\n\n\n\n");
    rig->board.spi_noise = 0;
    rig_show(rig);
    assert_string_equal(rig_screen(rig), "next\n\n\n\n");
    rig_stop(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_one_bit_in_10000_flipped_10000_frames_appear_once_in_order_and_whole),
        cmocka_unit_test(a_hopeless_link_is_named_keeps_the_picture_and_can_recover),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
