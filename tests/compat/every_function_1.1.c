/* Calls every function that release 1.1 added, and prints what no later library may change. */
#include <icelcd.h>
#include <stdio.h>
#include <stdlib.h>

#define SHOW(call) printf("%s = %ld\n", #call, (long)(call))

enum { HOLD_US = 20000 };

static void show_row(struct icelcd *lcd, int row)
{
    for (int column = 0; column < icelcd_columns(lcd); column++) {
        uint8_t code = 0;

        icelcd_get_cell(lcd, row, column, &code, NULL);
        printf(" %02X", code);
    }
    putchar('\n');
}

static bool is_looping(struct icelcd *lcd)
{
    struct icelcd_report report = {0};

    return icelcd_query(lcd, &report, sizeof report) == ICELCD_OK && report.is_looping;
}

static void use_settings(struct icelcd *lcd)
{
    const char *origin = NULL;

    remove("stored.conf");
    setenv("ICELCD_CONFIG", "stored.conf", 1);
    SHOW(icelcd_store_setting(lcd, false, "osc-khz", "240"));
    SHOW(icelcd_store_setting(lcd, false, "osc-khz", "fast"));
    SHOW(icelcd_set_default(lcd, "wait-ms", "3000"));
    SHOW(icelcd_load_settings(lcd, NULL, NULL));
    SHOW(icelcd_peek_settings(lcd));
    SHOW(icelcd_get_source(lcd, "osc-khz", &origin));
    printf("%s from %s\n", icelcd_get(lcd, "osc-khz"), origin);
    SHOW(icelcd_get_source(lcd, "wiring", NULL));
    SHOW(icelcd_get_source(lcd, "wait-ms", NULL));
    puts(icelcd_get(lcd, "wait-ms"));
}

static void use_turns(struct icelcd *lcd)
{
    struct icelcd *other = icelcd_new();

    SHOW(icelcd_begin_turn(lcd));
    SHOW(icelcd_clear(lcd) || icelcd_print(lcd, 0, 0, "mine") || icelcd_send(lcd));
    SHOW(icelcd_end_turn(lcd));
    SHOW(icelcd_begin_turn(other));
    SHOW(icelcd_print(other, 0, 8, "theirs") || icelcd_send(other));
    SHOW(icelcd_end_turn(other));
    icelcd_free(other);
    SHOW(icelcd_begin_turn(lcd));
    show_row(lcd, 0);
}

static void use_loops(struct icelcd *lcd)
{
    uint8_t requests[ICELCD_MAX_STARTUP_BYTES];
    size_t count = 0;

    SHOW(icelcd_loop_add(lcd, HOLD_US));
    SHOW(icelcd_loop_discard(lcd));
    SHOW(icelcd_loop_start(lcd));
    SHOW(icelcd_print(lcd, 1, 0, "tick") || icelcd_loop_add(lcd, HOLD_US));
    SHOW(icelcd_print(lcd, 1, 0, "tock") || icelcd_loop_add(lcd, HOLD_US));
    SHOW(icelcd_loop_start(lcd));
    SHOW(is_looping(lcd));
    SHOW(icelcd_export_startup(lcd, requests, &count));
    SHOW(count > 0 && count <= sizeof requests);
    SHOW(icelcd_print(lcd, 1, 0, "stop") || icelcd_send(lcd) || icelcd_wait(lcd));
    SHOW(is_looping(lcd));
    SHOW(icelcd_scroll(lcd, 2, 0, 6, "round and round"));
    SHOW(icelcd_send(lcd) || icelcd_wait(lcd));
    SHOW(is_looping(lcd));
    SHOW(icelcd_print(lcd, 2, 0, "halted") || icelcd_send(lcd) || icelcd_wait(lcd));
    SHOW(is_looping(lcd));
}

static void use_grey(struct icelcd *lcd)
{
    static const uint8_t darkness[] = {40, 90, 160, 220};

    SHOW(icelcd_grey_pixel(lcd, 90, 1, 128));
    SHOW(icelcd_grey_blit(lcd, 91, 2, 2, 2, darkness, 2));
    SHOW(icelcd_grey_start(lcd, 10));
    SHOW(icelcd_grey_start(lcd, 84.4));
    SHOW(icelcd_grey_queue(lcd, HOLD_US));
    SHOW(icelcd_grey_loop_add(lcd, HOLD_US));
    SHOW(icelcd_grey_send(lcd));
    SHOW(is_looping(lcd));
    SHOW(icelcd_clear(lcd) || icelcd_print(lcd, 3, 0, "the end") || icelcd_send(lcd));
    SHOW(icelcd_wait(lcd));
}

static void use_idling_and_keys(struct icelcd *lcd)
{
    enum icelcd_key key = ICELCD_KEY_UP;

    SHOW(icelcd_set_idle(lcd, 60, 10, "asleep"));
    SHOW(icelcd_set_idle(lcd, 60, 101, NULL));
    SHOW(icelcd_set_idle(lcd, 0, -1, NULL));
    SHOW(icelcd_listen_to_keys(lcd, true));
    SHOW(icelcd_read_key(lcd, 0, &key));
    SHOW(key);
    SHOW(icelcd_listen_to_keys(lcd, false));
}

int main(void)
{
    struct icelcd *lcd = icelcd_new();

    use_settings(lcd);
    use_turns(lcd);
    use_loops(lcd);
    use_grey(lcd);
    use_idling_and_keys(lcd);
    icelcd_free(lcd);
    return 0;
}
