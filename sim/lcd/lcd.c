#include "sim/lcd/lcd.h"

enum {
    HIGH_LINES = 0xF0,
    LOW_LINES = 0x0F,
    ALL_LINES = 0xFF,
    ADDRESS_UPDATE_HALF_CLOCKS = 3, /* tADD */
    SYNCHRONISING_ZEROS = 5,
    RESET_NIBBLE = (LCD_FUNCTION_SET | LCD_FUNCTION_8_BITS) >> 4,
    FIRST_RESET_WAIT_NS = 4100000,
    SECOND_RESET_WAIT_NS = 100000,
    MOST_IDLE_POLLS = 100,
};

static struct lcd_monitor *monitor_of(struct lcd *lcd)
{
    return lcd->first_half ? &lcd->first_half->monitor : &lcd->monitor;
}

/* Limits are rounded down to whole nanoseconds, so that a trace in nanoseconds is judged alike. */
static uint64_t duration_ps(const struct lcd *lcd, uint32_t milliclocks)
{
    return milliclocks * UINT64_C(1000) / lcd->osc_khz * PS_PER_NS;
}

static uint64_t half_clocks_ps(const struct lcd *lcd, uint32_t count)
{
    return duration_ps(lcd, count * 500);
}

static void check(struct lcd *lcd, enum lcd_rule rule, uint64_t edge_ps, uint64_t now_ps,
                  uint32_t limit_ns)
{
    lcd_monitor_since(monitor_of(lcd), rule, edge_ps, now_ps, limit_ns * PS_PER_NS);
}

static void report(struct lcd *lcd, enum lcd_rule rule, uint64_t now_ps, int64_t measured)
{
    lcd_monitor_report(monitor_of(lcd), (struct lcd_violation){
                                            .rule = rule, .time_ps = now_ps, .measured = measured});
}

static struct lcd_pins pulled_up(struct lcd_pins pins)
{
    pins.data |= (uint8_t)~pins.driven;
    return pins;
}

void lcd_init(struct lcd *lcd, const struct lcd_datasheet *datasheet, uint32_t osc_khz,
              uint64_t seed, struct lcd_pins pins)
{
    *lcd = (struct lcd){
        .datasheet = datasheet, .osc_khz = osc_khz, .seed = seed, .pins = pulled_up(pins)};
    lcd->controller.is_ws0010 = datasheet->is_ws0010;
    lcd_set_power(lcd, 0, true);
}

void lcd_set_power(struct lcd *lcd, uint64_t now_ps, bool is_on)
{
    if (is_on == lcd->is_powered)
        return;
    lcd->is_powered = is_on;
    lcd->powered_ps = now_ps;
    lcd_controller_reset(&lcd->controller, &lcd->seed);
    lcd->awaits_low_nibble = lcd->holds_stray_nibble = lcd->was_polled = false;
    lcd->zero_nibbles = lcd->reset_steps = 0;
    lcd->idle_polls = 0;
    lcd->awaits_reset = lcd->datasheet->needs_reset_waits;
    lcd->strobe = (struct lcd_strobe){.rise_ps = PS_NEVER, .fall_ps = PS_NEVER};
    lcd->address_changed_ps = lcd->high_data_changed_ps = lcd->low_data_changed_ps = PS_NEVER;
    lcd->execution_start_ps = PS_NEVER;
    lcd->execution_end_ps = lcd->ready_ps = now_ps + lcd->datasheet->power_on_ms * PS_PER_MS;
    lcd->address_settles_ps = 0;
}

void lcd_start_warm(struct lcd *lcd, int state)
{
    lcd->execution_end_ps = lcd->ready_ps = lcd->powered_ps;
    lcd->controller.eight_bits = state == LCD_LEFT_IN_8_BITS;
    lcd->awaits_low_nibble = lcd->holds_stray_nibble = state < LCD_STRAY_NIBBLES;
    lcd->high_nibble = (uint8_t)(state % LCD_STRAY_NIBBLES);
}

static void start_execution(struct lcd *lcd, uint64_t now_ps, uint32_t milliclocks)
{
    lcd->execution_start_ps = now_ps;
    lcd->execution_end_ps = now_ps + duration_ps(lcd, milliclocks);
    lcd->address_settles_ps = 0;
}

static void run_instruction(struct lcd *lcd, uint64_t now_ps, uint8_t byte)
{
    const enum lcd_instruction instruction = lcd_instruction_of(byte);
    const bool is_slow =
        instruction == LCD_CLEAR || (instruction == LCD_HOME && !lcd->controller.is_ws0010);

    start_execution(lcd, now_ps,
                    is_slow ? lcd->datasheet->clear_milliclocks
                            : lcd->datasheet->instruction_milliclocks);
    if (!lcd_controller_execute(&lcd->controller, byte) && !lcd->holds_stray_nibble)
        lcd_monitor_report(monitor_of(lcd),
                           (struct lcd_violation){.rule = LCD_RULE_ADDRESS,
                                                  .time_ps = now_ps,
                                                  .measured = lcd->controller.address,
                                                  .limit = lcd->controller.two_lines ? 2 : 1});
    if (lcd->controller.eight_bits)
        lcd->awaits_low_nibble = false;
}

void lcd_inject_instruction(struct lcd *lcd, uint64_t now_ps, uint8_t instruction)
{
    if (lcd->is_powered)
        run_instruction(lcd, now_ps, instruction);
}

static void access_ram(struct lcd *lcd, struct lcd_operation *operation)
{
    start_execution(lcd, operation->end_ps, lcd->datasheet->data_milliclocks);
    lcd->stale_address = operation->address;
    lcd->address_settles_ps =
        lcd->execution_end_ps + half_clocks_ps(lcd, ADDRESS_UPDATE_HALF_CLOCKS);
    if (operation->rw) {
        lcd->counts.data_reads++;
        if (lcd->controller.read_is_stale)
            report(lcd, LCD_RULE_STALE_READ, operation->end_ps, 0);
        lcd_controller_finish_read(&lcd->controller);
    } else {
        lcd->counts.data_writes++;
        operation->changed_ram = lcd_controller_write(&lcd->controller, operation->byte);
    }
}

/* A driver that samples the flag once E has fallen sees only the pull-up, and polls for ever. */
static void count_idle_polls(struct lcd *lcd, const struct lcd_operation *operation)
{
    if (operation->rs || !operation->rw || operation->byte & LCD_BUSY_FLAG)
        lcd->idle_polls = 0;
    else if (lcd->idle_polls < MOST_IDLE_POLLS && ++lcd->idle_polls == MOST_IDLE_POLLS)
        report(lcd, LCD_RULE_IDLE_POLLS, operation->end_ps, MOST_IDLE_POLLS);
}

static void complete_operation(struct lcd *lcd, uint64_t start_ps, uint8_t byte)
{
    struct lcd_operation operation = {.start_ps = start_ps,
                                      .end_ps = lcd->strobe.fall_ps,
                                      .rs = lcd->strobe.rs,
                                      .rw = lcd->strobe.rw,
                                      .byte = byte,
                                      .address = lcd->controller.address,
                                      .in_cgram = lcd->controller.in_cgram,
                                      .half = lcd->first_half != NULL};

    if (operation.rs) {
        access_ram(lcd, &operation);
    } else if (operation.rw) {
        lcd->counts.status_reads++;
    } else {
        lcd->counts.instructions++;
        lcd->counts.clears += byte == LCD_CLEAR;
        run_instruction(lcd, operation.end_ps, byte);
    }
    lcd->holds_stray_nibble = false;
    count_idle_polls(lcd, &operation);
    if (lcd->on_operation)
        lcd->on_operation(lcd->context, &operation);
}

/* The lines' true levels during a read, while E is high. */
static uint8_t read_data(const struct lcd *lcd, uint64_t now_ps)
{
    const bool is_busy = lcd->busy_flag_is_stuck || now_ps < lcd->execution_end_ps;
    const uint8_t address =
        now_ps < lcd->address_settles_ps ? lcd->stale_address : lcd->controller.address;
    const uint8_t status = is_busy ? address | LCD_BUSY_FLAG : address;
    const uint8_t byte = lcd->strobe.rs ? lcd->controller.data_register : status;

    return (uint8_t)(lcd->awaits_low_nibble ? byte << 4 : byte);
}

struct lcd_output lcd_output_at(const struct lcd *lcd, uint64_t now_ps)
{
    const struct lcd_strobe *strobe = &lcd->strobe;
    const bool has_fallen = strobe->fall_ps != PS_NEVER;

    if (!lcd_is_being_read(lcd, now_ps))
        return (struct lcd_output){.data = ALL_LINES};

    const bool is_valid =
        !strobe->is_dropped &&
        now_ps >= strobe->rise_ps + lcd->datasheet->read_delay_ns * PS_PER_NS &&
        (!has_fallen || now_ps <= strobe->fall_ps + lcd->datasheet->read_hold_ns * PS_PER_NS);
    const uint8_t data = has_fallen ? strobe->read_data : read_data(lcd, now_ps);

    return (struct lcd_output){.data = (uint8_t)((is_valid ? data : ~data) | ~strobe->lines),
                               .driven = strobe->lines};
}

uint64_t lcd_next_output_ps(const struct lcd *lcd, uint64_t now_ps)
{
    if (!lcd_is_being_read(lcd, now_ps))
        return PS_NEVER;

    const struct lcd_strobe *strobe = &lcd->strobe;
    const bool has_fallen = strobe->fall_ps != PS_NEVER;
    const uint64_t changes_ps[] = {
        strobe->rise_ps + lcd->datasheet->read_delay_ns * PS_PER_NS,
        has_fallen ? strobe->fall_ps + lcd->datasheet->read_hold_ns * PS_PER_NS + 1
                   : lcd->execution_end_ps,
        has_fallen ? strobe->fall_ps + LCD_RELEASE_PS : lcd->address_settles_ps,
    };
    uint64_t next_ps = PS_NEVER;

    for (size_t at = 0; at < sizeof changes_ps / sizeof *changes_ps; at++)
        if (changes_ps[at] > now_ps && changes_ps[at] < next_ps)
            next_ps = changes_ps[at];
    return next_ps;
}

static bool is_status_read(const struct lcd_strobe *strobe)
{
    return strobe->rw && !strobe->rs;
}

/* Whether the last operation was over by this time. */
static bool judge_wait(struct lcd *lcd, enum lcd_rule rule, uint64_t time_ps)
{
    if (lcd->execution_start_ps == PS_NEVER)
        return true;
    if (time_ps < lcd->haste_excused_until_ps)
        return time_ps >= lcd->execution_end_ps;
    return lcd_monitor_since(monitor_of(lcd), rule, lcd->execution_start_ps, time_ps,
                             lcd->execution_end_ps - lcd->execution_start_ps);
}

/* A status read is always welcome. A write is latched as E falls, so its wait is judged then. */
static bool may_begin(struct lcd *lcd, uint64_t now_ps)
{
    if (is_status_read(&lcd->strobe))
        return true;
    if (lcd->ready_ps > lcd->powered_ps &&
        !lcd_monitor_since(monitor_of(lcd), LCD_RULE_POWER_ON, lcd->powered_ps, now_ps,
                           lcd->ready_ps - lcd->powered_ps))
        return false;
    return !lcd->strobe.rw || judge_wait(lcd, LCD_RULE_BUSY, now_ps);
}

/* Hitachi's reset is known only by its third function set, so both waits are judged then. */
static void follow_reset(struct lcd *lcd, uint64_t now_ps)
{
    const uint64_t *steps_ps = lcd->reset_steps_ps;

    if (lcd->strobe.rs || lcd->pins.data >> 4 != RESET_NIBBLE) {
        lcd->awaits_reset = !lcd->strobe.rs;
        lcd->reset_steps = 0;
        return;
    }
    lcd->reset_steps_ps[lcd->reset_steps++] = now_ps;
    if (lcd->reset_steps < LCD_RESET_STEPS)
        return;
    lcd->awaits_reset = false;
    check(lcd, LCD_RULE_FIRST_RESET, steps_ps[0], steps_ps[1], FIRST_RESET_WAIT_NS);
    check(lcd, LCD_RULE_SECOND_RESET, steps_ps[1], steps_ps[2], SECOND_RESET_WAIT_NS);
}

static void raise_e(struct lcd *lcd, uint64_t now_ps)
{
    check(lcd, LCD_RULE_CYCLE, lcd->strobe.rise_ps, now_ps, lcd->datasheet->cycle_ns);
    check(lcd, LCD_RULE_ADDRESS_SETUP, lcd->address_changed_ps, now_ps,
          lcd->datasheet->address_setup_ns);
    lcd->strobe = (struct lcd_strobe){.rise_ps = now_ps,
                                      .fall_ps = PS_NEVER,
                                      .rs = lcd->pins.rs,
                                      .rw = lcd->pins.rw,
                                      .lines = lcd->controller.eight_bits ? ALL_LINES : HIGH_LINES};
    lcd->strobe.is_dropped = !may_begin(lcd, now_ps);
}

static void check_half_clock(struct lcd *lcd, uint64_t now_ps)
{
    const bool was_polled = lcd->was_polled;

    lcd->was_polled = is_status_read(&lcd->strobe);
    if (was_polled && !lcd->was_polled && lcd->datasheet->needs_half_clock &&
        lcd->execution_start_ps != PS_NEVER)
        lcd_monitor_since(monitor_of(lcd), LCD_RULE_HALF_CLOCK, lcd->execution_end_ps, now_ps,
                          half_clocks_ps(lcd, 1));
}

static void take_data(struct lcd *lcd, uint8_t data)
{
    if (lcd->controller.eight_bits) {
        complete_operation(lcd, lcd->strobe.rise_ps, data);
    } else if (lcd->awaits_low_nibble) {
        lcd->awaits_low_nibble = false;
        complete_operation(lcd, lcd->high_nibble_ps, (uint8_t)(lcd->high_nibble << 4 | data >> 4));
    } else {
        lcd->awaits_low_nibble = true;
        lcd->high_nibble = data >> 4;
        lcd->high_nibble_ps = lcd->strobe.rise_ps;
    }
}

static void count_zero_nibbles(struct lcd *lcd)
{
    if (lcd->strobe.rs || lcd->strobe.rw || lcd->pins.data & HIGH_LINES) {
        lcd->zero_nibbles = 0;
        return;
    }
    if (lcd->zero_nibbles < SYNCHRONISING_ZEROS)
        lcd->zero_nibbles++;
    if (lcd->zero_nibbles == SYNCHRONISING_ZEROS && !lcd->controller.eight_bits) {
        lcd->awaits_low_nibble = true;
        lcd->high_nibble = 0;
        lcd->high_nibble_ps = lcd->strobe.rise_ps;
    }
}

static uint64_t later_edge(uint64_t one_ps, uint64_t other_ps)
{
    return one_ps == PS_NEVER || (other_ps != PS_NEVER && other_ps > one_ps) ? other_ps : one_ps;
}

static void end_write(struct lcd *lcd, uint64_t now_ps)
{
    struct lcd_strobe *strobe = &lcd->strobe;

    check(lcd, LCD_RULE_DATA_SETUP,
          later_edge(lcd->high_data_changed_ps,
                     strobe->lines & LOW_LINES ? lcd->low_data_changed_ps : PS_NEVER),
          now_ps, lcd->datasheet->data_setup_ns);
    strobe->is_dropped = strobe->is_dropped || !judge_wait(lcd, LCD_RULE_BUSY, now_ps);
    if (strobe->is_dropped)
        return;
    judge_wait(lcd, LCD_RULE_EARLY_RISE, strobe->rise_ps);
    if (lcd->awaits_reset)
        follow_reset(lcd, now_ps);
}

static void lower_e(struct lcd *lcd, uint64_t now_ps)
{
    struct lcd_strobe *strobe = &lcd->strobe;

    lcd->pins.e = false;
    if (strobe->rise_ps == PS_NEVER)
        return;
    strobe->fall_ps = now_ps;
    lcd->counts.strobes++;
    if (lcd->pins.is_unknown)
        report(lcd, LCD_RULE_UNKNOWN_LEVEL, now_ps, 0);
    check(lcd, LCD_RULE_PULSE, strobe->rise_ps, now_ps, lcd->datasheet->pulse_ns);
    if (strobe->rw)
        strobe->read_data = read_data(lcd, now_ps);
    else
        end_write(lcd, now_ps);
    if (strobe->is_dropped) {
        lcd->counts.dropped_strobes++;
        if (lcd->dropped_strobe_flips_nibble && !lcd->controller.eight_bits) {
            lcd->awaits_low_nibble = !lcd->awaits_low_nibble;
            lcd->high_nibble_ps = strobe->rise_ps;
        }
        return;
    }
    check_half_clock(lcd, now_ps);
    if (strobe->rw)
        take_data(lcd, strobe->is_seen ? strobe->seen_data : strobe->read_data);
    else
        take_data(lcd, lcd->pins.data);
    if (lcd->controller.is_ws0010)
        count_zero_nibbles(lcd);
}

static void change_address(struct lcd *lcd, uint64_t now_ps)
{
    const struct lcd_strobe *strobe = &lcd->strobe;

    lcd->address_changed_ps = now_ps;
    if (lcd->pins.e && strobe->rise_ps != PS_NEVER)
        lcd_monitor_judge(monitor_of(lcd), LCD_RULE_ADDRESS_SETUP, now_ps,
                          -(int64_t)(now_ps - strobe->rise_ps),
                          lcd->datasheet->address_setup_ns * PS_PER_NS);
    else
        check(lcd, LCD_RULE_ADDRESS_HOLD, strobe->fall_ps, now_ps, lcd->datasheet->address_hold_ns);
}

static void change_data(struct lcd *lcd, uint64_t now_ps, uint8_t changed_lines)
{
    if (changed_lines & HIGH_LINES)
        lcd->high_data_changed_ps = now_ps;
    if (changed_lines & LOW_LINES)
        lcd->low_data_changed_ps = now_ps;
    if (!lcd->strobe.rw && changed_lines & lcd->strobe.lines)
        check(lcd, LCD_RULE_DATA_HOLD, lcd->strobe.fall_ps, now_ps, lcd->datasheet->data_hold_ns);
}

/* At most one violation for each read. */
static void check_contention(struct lcd *lcd, uint64_t now_ps)
{
    struct lcd_strobe *strobe = &lcd->strobe;

    if (strobe->rw && !strobe->is_contended && lcd->pins.driven & strobe->lines)
        strobe->is_contended =
            !lcd_monitor_since(monitor_of(lcd), LCD_RULE_CONTENTION,
                               lcd->pins.e ? now_ps : strobe->fall_ps, now_ps, LCD_RELEASE_PS);
}

void lcd_set_pins(struct lcd *lcd, uint64_t now_ps, struct lcd_pins pins)
{
    pins = pulled_up(pins);
    if (!lcd->is_powered) {
        lcd->pins = pins;
        return;
    }
    if (lcd->pins.e && !pins.e)
        lower_e(lcd, now_ps);
    if (pins.rs != lcd->pins.rs || pins.rw != lcd->pins.rw)
        change_address(lcd, now_ps);
    if (pins.data != lcd->pins.data)
        change_data(lcd, now_ps, pins.data ^ lcd->pins.data);

    const bool e_rises = pins.e && !lcd->pins.e;

    lcd->pins = pins;
    if (e_rises)
        raise_e(lcd, now_ps);
    check_contention(lcd, now_ps);
}

void lcd_finish_early(struct lcd *lcd, uint64_t end_ps)
{
    if (lcd->execution_start_ps != PS_NEVER && end_ps < lcd->execution_end_ps)
        lcd->execution_end_ps = end_ps > lcd->execution_start_ps ? end_ps : lcd->execution_start_ps;
}
