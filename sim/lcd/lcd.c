#include "sim/lcd/lcd.h"

enum {
    HIGH_LINES = 0xF0,
    LOW_LINES = 0x0F,
    ALL_LINES = 0xFF,
    RESET_MS = 10,
    ADDRESS_UPDATE_HALF_CLOCKS = 3, /* tADD */
    SYNCHRONISING_ZEROS = 5,
};

static struct lcd_monitor *monitor_of(struct lcd *lcd)
{
    return lcd->first_half ? &lcd->first_half->monitor : &lcd->monitor;
}

/* Limits are rounded down to whole nanoseconds, so that a trace in nanoseconds is judged alike. */
static uint64_t execution_ps(const struct lcd *lcd, uint32_t nominal_us)
{
    return nominal_us * UINT64_C(1000) * lcd->datasheet->nominal_khz / lcd->osc_khz * PS_PER_NS;
}

static uint64_t half_clocks_ps(const struct lcd *lcd, uint32_t count)
{
    return count * UINT64_C(500000) / lcd->osc_khz * PS_PER_NS;
}

static void check(struct lcd *lcd, enum lcd_rule rule, uint64_t edge_ps, uint64_t now_ps,
                  uint32_t limit_ns)
{
    lcd_monitor_since(monitor_of(lcd), rule, edge_ps, now_ps, limit_ns * PS_PER_NS);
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
    lcd->awaits_low_nibble = lcd->was_polled = false;
    lcd->zero_nibbles = 0;
    lcd->strobe = (struct lcd_strobe){.rise_ps = PS_NEVER, .fall_ps = PS_NEVER};
    lcd->address_changed_ps = lcd->high_data_changed_ps = lcd->low_data_changed_ps = PS_NEVER;
    lcd->execution_start_ps = PS_NEVER;
    lcd->execution_end_ps = now_ps + RESET_MS * PS_PER_MS;
    lcd->address_settles_ps = 0;
}

static void start_execution(struct lcd *lcd, uint64_t now_ps, uint32_t nominal_us)
{
    lcd->execution_start_ps = now_ps;
    lcd->execution_end_ps = now_ps + execution_ps(lcd, nominal_us);
    lcd->address_settles_ps = 0;
}

static void run_instruction(struct lcd *lcd, uint64_t now_ps, uint8_t byte)
{
    const enum lcd_instruction instruction = lcd_instruction_of(byte);
    const bool is_slow =
        instruction == LCD_CLEAR || (instruction == LCD_HOME && !lcd->controller.is_ws0010);

    start_execution(lcd, now_ps,
                    is_slow ? lcd->datasheet->clear_us : lcd->datasheet->instruction_us);
    if (!lcd_controller_execute(&lcd->controller, byte))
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
    start_execution(lcd, operation->end_ps, lcd->datasheet->data_us);
    lcd->stale_address = operation->address;
    lcd->address_settles_ps =
        lcd->execution_end_ps + half_clocks_ps(lcd, ADDRESS_UPDATE_HALF_CLOCKS);
    if (operation->rw) {
        lcd->counts.data_reads++;
        lcd_controller_finish_read(&lcd->controller);
    } else {
        lcd->counts.data_writes++;
        operation->changed_ram = lcd_controller_write(&lcd->controller, operation->byte);
    }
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

static bool begins_while_busy(struct lcd *lcd, uint64_t now_ps)
{
    if (is_status_read(&lcd->strobe) || lcd->execution_start_ps == PS_NEVER)
        return false;
    if (now_ps < lcd->haste_excused_until_ps)
        return now_ps < lcd->execution_end_ps;
    lcd->strobe.early =
        (struct lcd_violation){.rule = LCD_RULE_BUSY,
                               .time_ps = now_ps,
                               .measured = (int64_t)(now_ps - lcd->execution_start_ps),
                               .limit = (int64_t)(lcd->execution_end_ps - lcd->execution_start_ps)};
    lcd->strobe.began_busy = lcd_monitor_measure(monitor_of(lcd), &lcd->strobe.early);
    return lcd->strobe.began_busy;
}

static bool is_ready(struct lcd *lcd, uint64_t now_ps)
{
    return lcd_monitor_since(monitor_of(lcd), LCD_RULE_POWER_ON, lcd->powered_ps, now_ps,
                             lcd->datasheet->power_on_ms * PS_PER_MS) &&
           !begins_while_busy(lcd, now_ps);
}

/* A write is latched as E falls, so one that only began too early is kept. */
static void judge_early_strobe(struct lcd *lcd)
{
    struct lcd_strobe *strobe = &lcd->strobe;
    const int64_t waited_ps = strobe->early.measured + (int64_t)(strobe->fall_ps - strobe->rise_ps);

    strobe->early.is_kept =
        !strobe->rw && !lcd_monitor_is_short(monitor_of(lcd), waited_ps, strobe->early.limit);
    strobe->is_dropped = !strobe->early.is_kept;
    lcd_monitor_report(monitor_of(lcd), strobe->early);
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
    lcd->strobe.is_dropped = !is_ready(lcd, now_ps);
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

static void lower_e(struct lcd *lcd, uint64_t now_ps)
{
    struct lcd_strobe *strobe = &lcd->strobe;

    lcd->pins.e = false;
    if (strobe->rise_ps == PS_NEVER)
        return;
    strobe->fall_ps = now_ps;
    lcd->counts.strobes++;
    if (strobe->began_busy)
        judge_early_strobe(lcd);
    check(lcd, LCD_RULE_PULSE, strobe->rise_ps, now_ps, lcd->datasheet->pulse_ns);
    if (strobe->rw)
        strobe->read_data = read_data(lcd, now_ps);
    else
        check(lcd, LCD_RULE_DATA_SETUP,
              later_edge(lcd->high_data_changed_ps,
                         strobe->lines & LOW_LINES ? lcd->low_data_changed_ps : PS_NEVER),
              now_ps, lcd->datasheet->data_setup_ns);
    if (strobe->is_dropped) {
        lcd->counts.dropped_strobes++;
        if (lcd->dropped_strobe_flips_nibble && !lcd->controller.eight_bits) {
            lcd->awaits_low_nibble = !lcd->awaits_low_nibble;
            lcd->high_nibble_ps = strobe->rise_ps;
        }
        return;
    }
    check_half_clock(lcd, now_ps);
    take_data(lcd, strobe->rw ? strobe->read_data : lcd->pins.data);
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
