/* The public calls for what the board does when nothing has happened for a while. */
#include "host/lib/compose/compose.h"
#include "host/lib/connection/connect.h"
#include "host/lib/connection/idle_rule.h"
#include "host/lib/settings/modules.h"

#include <string.h>

static enum icelcd_status store_rule(struct icelcd *lcd, void *argument)
{
    struct idle_rule *rule = argument;
    const enum icelcd_status status =
        idle_rule_has(rule, IDLE_SINCE_KEY_BIT)
            ? connection_need(lcd, CAN_SCENE_BIT, "idling by the keys")
            : connection_need(lcd, CAN_LOOP_BIT, "an idle timer");

    rule->listens = lcd->scene->idle.listens || idle_rule_has(rule, IDLE_SINCE_KEY_BIT);
    return status ? status : idle_rule_store(lcd, rule);
}

/* On a blank screen of its own, so the caller's drawing stays as it is. */
static enum icelcd_status draw(struct icelcd *lcd, const char *text, int backlight_percent,
                               struct frame *frame)
{
    const struct drawing callers = lcd->drawing;
    const bool next_send_ends_loop = lcd->next_send_ends_loop;

    drawing_init(&lcd->drawing, callers.geometry, callers.rom);

    enum icelcd_status status =
        text ? icelcd_print(lcd, 0, 0, text) : icelcd_show_display(lcd, false);

    if (!status && backlight_percent >= 0)
        status = icelcd_set_backlight(lcd, backlight_percent);
    compose(&lcd->drawing, &lcd->sent, frame);
    lcd->drawing = callers;
    lcd->next_send_ends_loop = next_send_ends_loop;
    return status;
}

static enum icelcd_status set_idle(struct icelcd *lcd, uint32_t seconds, int backlight_percent,
                                   const char *text, bool is_since_key)
{
    if (!lcd)
        return ICELCD_ERR_NO_MEMORY;
    if (seconds > ICELCD_MAX_IDLE_SECONDS)
        return failed(&lcd->failure, ICELCD_ERR_ARGUMENT,
                      "an idle time of %u seconds is too long; the limit is a day, %d", seconds,
                      ICELCD_MAX_IDLE_SECONDS);

    /* An OLED has no light to dim, and a picture that stays burns in. */
    const bool shows = text || module_at(lcd->settings.values[SETTING_MODULE])->is_ws0010;
    const bool dims = backlight_percent >= 0;
    const struct frame_format format = connection_format(lcd);
    struct idle_rule rule = {.is_set = true};
    struct frame frame;
    const enum icelcd_status status = draw(lcd, text, backlight_percent, &frame);

    if (status)
        return status;
    frame_format_store(&format, &frame, &(struct showing){0}, &rule.frame);
    rule.backlight_level = dims ? frame.modes.backlight_level : 0;
    if (seconds)
        rule.time = seconds | (uint32_t)shows << IDLE_SHOWS_BIT | (uint32_t)dims << IDLE_DIMS_BIT |
                    (uint32_t)is_since_key << IDLE_SINCE_KEY_BIT;
    return connection_try(lcd, store_rule, &rule);
}

enum icelcd_status icelcd_set_idle(struct icelcd *lcd, uint32_t seconds, int backlight_percent,
                                   const char *text)
{
    return set_idle(lcd, seconds, backlight_percent, text, false);
}

enum icelcd_status icelcd_set_idle_since_key(struct icelcd *lcd, uint32_t seconds,
                                             int backlight_percent, const char *text)
{
    return set_idle(lcd, seconds, backlight_percent, text, true);
}

static enum icelcd_status load_rule(struct icelcd *lcd, void *argument)
{
    const enum icelcd_status status = connection_need(lcd, CAN_SCENE_BIT, "telling its idle rule");

    (void)argument;
    return status ? status : idle_rule_load(lcd, true);
}

enum icelcd_status icelcd_get_idle(struct icelcd *lcd, struct icelcd_idle_rule *rule,
                                   size_t rule_bytes)
{
    enum icelcd_status status = handle_check_pointer(lcd, rule, "rule");

    if (!status)
        status = connection_try(lcd, load_rule, NULL);
    if (status)
        return status;

    const struct idle_rule *idle = &lcd->scene->idle;
    const bool is_on = idle->frame.halves[0][FRAME_CONTROL] >> CONTROL_DISPLAY_BIT & 1;
    struct icelcd_idle_rule whole;

    memset(&whole, 0, sizeof whole);
    whole.seconds = idle->time % (1U << IDLE_SINCE_KEY_BIT);
    whole.backlight_percent = idle_rule_has(idle, IDLE_DIMS_BIT)
                                  ? (idle->backlight_level * 100 + UINT8_MAX / 2) / UINT8_MAX
                                  : -1;
    whole.is_since_key = idle_rule_has(idle, IDLE_SINCE_KEY_BIT);
    whole.shows_text = idle_rule_has(idle, IDLE_SHOWS_BIT) && is_on;
    whole.turns_display_off = idle_rule_has(idle, IDLE_SHOWS_BIT) && !is_on;
    whole.listens_to_keys = idle->listens;
    connection_copy_out(rule, rule_bytes, &whole, sizeof whole);
    return ICELCD_OK;
}
