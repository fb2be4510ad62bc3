#include "sim/lcd/backpack.h"

enum {
    DATA_CLOCKS = 8,
    ACKNOWLEDGE_CLOCK = 9,
    TOP_BIT = 0x80,
    FIRST_DATA_LINE = 4,
    UNWIRED_LINES = 0x0F
};

/* Standard mode and fast mode, from the I2C-bus specification. */
static const uint32_t least_ns[LCD_TIMED_RULES][2] = {
    [LCD_RULE_I2C_PERIOD] = {10000, 2500},    [LCD_RULE_I2C_LOW] = {4700, 1300},
    [LCD_RULE_I2C_HIGH] = {4000, 600},        [LCD_RULE_I2C_START_HOLD] = {4000, 600},
    [LCD_RULE_I2C_START_SETUP] = {4700, 600}, [LCD_RULE_I2C_DATA_SETUP] = {250, 100},
    [LCD_RULE_I2C_STOP_SETUP] = {4000, 600},  [LCD_RULE_I2C_BUS_FREE] = {4700, 1300},
};

void lcd_backpack_init(struct lcd_backpack *backpack, uint8_t address, struct lcd_monitor *monitor)
{
    *backpack = (struct lcd_backpack){.address = address,
                                      .inputs = UINT8_MAX,
                                      .monitor = monitor,
                                      .only_listens = address == LCD_BACKPACK_LISTEN};
    lcd_layout_parse(lcd_layout_name_at(0), &backpack->layout);
    lcd_backpack_reset(backpack);
}

void lcd_backpack_reset(struct lcd_backpack *backpack)
{
    backpack->port = UINT8_MAX;
    mcp23008_reset(&backpack->expander);
    backpack->pulls_sda = false;
    backpack->scl = backpack->sda = true;
    backpack->phase = LCD_BACKPACK_IDLE;
    backpack->scl_rose_ps = backpack->scl_fell_ps = backpack->sda_changed_ps = PS_NEVER;
    backpack->start_ps = backpack->stop_ps = PS_NEVER;
}

bool lcd_backpack_can_have_address(uint8_t address)
{
    return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3F);
}

/* The pins that are driven either way; the others are pulled up, or float. */
static uint8_t driven_pins(const struct lcd_backpack *backpack)
{
    return backpack->layout.is_mcp23008 ? mcp23008_outputs(&backpack->expander)
                                        : (uint8_t)~backpack->port;
}

/* The LCD pulls up all its lines but E, and the light's transistor stays off. */
static uint8_t pin_levels(const struct lcd_backpack *backpack)
{
    const struct lcd_layout *layout = &backpack->layout;
    const uint8_t resting_low = layout->e | layout->e2 | (layout->light_is_low ? 0 : layout->light);

    return layout->is_mcp23008 ? mcp23008_levels(&backpack->expander, (uint8_t)~resting_low)
                               : backpack->port;
}

static uint8_t data_lines_of(const struct lcd_layout *layout, uint8_t port)
{
    unsigned lines = 0;

    for (unsigned line = 0; line < sizeof layout->data; line++)
        lines |= port & layout->data[line] ? 1U << (FIRST_DATA_LINE + line) : 0;
    return (uint8_t)lines;
}

struct lcd_pins lcd_backpack_pins(const struct lcd_backpack *backpack)
{
    const struct lcd_layout *layout = &backpack->layout;
    const uint8_t levels = pin_levels(backpack);

    return (struct lcd_pins){.e = levels & layout->e,
                             .e2 = levels & layout->e2,
                             .rs = levels & layout->rs,
                             .rw = levels & layout->rw,
                             .data = data_lines_of(layout, levels),
                             .driven = data_lines_of(layout, driven_pins(backpack))};
}

void lcd_backpack_hear(struct lcd_backpack *backpack, uint8_t lcd_data)
{
    backpack->inputs = UINT8_MAX;
    for (unsigned line = 0; line < sizeof backpack->layout.data; line++)
        if (!(lcd_data >> (FIRST_DATA_LINE + line) & 1))
            backpack->inputs &= (uint8_t)~backpack->layout.data[line];
}

/* A pin that is only pulled up yields to the LCD, and to the base of the light's NPN transistor. */
static uint8_t sensed_levels(const struct lcd_backpack *backpack)
{
    const struct lcd_layout *layout = &backpack->layout;
    const uint8_t unloaded =
        backpack->inputs & (uint8_t) ~(layout->light_is_low ? 0 : layout->light);

    return pin_levels(backpack) & (unloaded | driven_pins(backpack));
}

bool lcd_backpack_is_lit(const struct lcd_backpack *backpack)
{
    const struct lcd_layout *layout = &backpack->layout;

    return !layout->light || (bool)(pin_levels(backpack) & layout->light) != layout->light_is_low;
}

static void check(struct lcd_backpack *backpack, enum lcd_rule rule, uint64_t edge_ps,
                  uint64_t now_ps)
{
    lcd_monitor_since(backpack->monitor, rule, edge_ps, now_ps,
                      least_ns[rule][backpack->is_fast] * PS_PER_NS);
}

static bool is_called(const struct lcd_backpack *backpack)
{
    const uint8_t address = backpack->shifter >> 1;

    return backpack->address == LCD_BACKPACK_LISTEN ? lcd_backpack_can_have_address(address)
                                                    : address == backpack->address;
}

static void begin_sending(struct lcd_backpack *backpack)
{
    const bool is_mcp23008 = backpack->layout.is_mcp23008;
    const uint8_t levels = sensed_levels(backpack);

    backpack->sends_port = !is_mcp23008 || backpack->expander.pointer == MCP23008_GPIO;
    backpack->shifter = is_mcp23008 ? mcp23008_read(&backpack->expander, levels) : levels;
}

/* By now the shifter holds what was on the wire, even in a backpack that only listens. */
static void end_sending(struct lcd_backpack *backpack)
{
    const uint8_t inverted = mcp23008_inverted_inputs(&backpack->expander);

    if (!backpack->sends_port)
        return;
    backpack->read_data =
        data_lines_of(&backpack->layout, backpack->shifter ^ inverted) | UNWIRED_LINES;
    backpack->port_reads++;
}

static void acknowledge(struct lcd_backpack *backpack)
{
    const bool is_acknowledged = backpack->pulls_sda || !backpack->sda;

    if (backpack->phase == LCD_BACKPACK_READ)
        end_sending(backpack);
    if (!is_acknowledged) {
        backpack->phase = LCD_BACKPACK_IDLE;
    } else if (backpack->phase == LCD_BACKPACK_ADDRESS) {
        backpack->called_address = backpack->shifter >> 1;
        mcp23008_start(&backpack->expander);
        backpack->phase = backpack->shifter & 1 ? LCD_BACKPACK_READ : LCD_BACKPACK_WRITE;
    } else if (backpack->phase == LCD_BACKPACK_WRITE) {
        backpack->address = backpack->called_address;
        if (backpack->layout.is_mcp23008)
            mcp23008_write(&backpack->expander, backpack->shifter);
        else
            backpack->port = backpack->shifter;
        backpack->port_writes++;
    }
    if (backpack->phase == LCD_BACKPACK_READ)
        begin_sending(backpack);
}

static void raise_scl(struct lcd_backpack *backpack, uint64_t now_ps)
{
    check(backpack, LCD_RULE_I2C_PERIOD, backpack->scl_rose_ps, now_ps);
    check(backpack, LCD_RULE_I2C_LOW, backpack->scl_fell_ps, now_ps);
    check(backpack, LCD_RULE_I2C_DATA_SETUP, backpack->sda_changed_ps, now_ps);
    backpack->scl = true;
    backpack->scl_rose_ps = now_ps;
    if (backpack->phase == LCD_BACKPACK_IDLE)
        return;
    if (++backpack->clocks == ACKNOWLEDGE_CLOCK) {
        backpack->clocks = 0;
        acknowledge(backpack);
    } else {
        backpack->shifter = (uint8_t)(backpack->shifter << 1 | backpack->sda);
    }
}

static bool has_low_bit_to_send(const struct lcd_backpack *backpack)
{
    if (backpack->phase == LCD_BACKPACK_READ)
        return backpack->clocks < DATA_CLOCKS && !(backpack->shifter & TOP_BIT);
    return backpack->phase != LCD_BACKPACK_IDLE && backpack->clocks == DATA_CLOCKS;
}

static void lower_scl(struct lcd_backpack *backpack, uint64_t now_ps)
{
    check(backpack, LCD_RULE_I2C_HIGH, backpack->scl_rose_ps, now_ps);
    check(backpack, LCD_RULE_I2C_START_HOLD, backpack->start_ps, now_ps);
    backpack->scl = false;
    backpack->scl_fell_ps = now_ps;
    backpack->start_ps = backpack->stop_ps = PS_NEVER;
    if (backpack->phase == LCD_BACKPACK_ADDRESS && backpack->clocks == DATA_CLOCKS &&
        !is_called(backpack))
        backpack->phase = LCD_BACKPACK_IDLE;
    backpack->pulls_sda = !backpack->only_listens && has_low_bit_to_send(backpack);
}

static void change_sda(struct lcd_backpack *backpack, uint64_t now_ps)
{
    backpack->sda = !backpack->sda;
    backpack->sda_changed_ps = now_ps;
    if (!backpack->scl)
        return;
    if (backpack->sda) {
        check(backpack, LCD_RULE_I2C_STOP_SETUP, backpack->scl_rose_ps, now_ps);
        backpack->stop_ps = now_ps;
        backpack->phase = LCD_BACKPACK_IDLE;
        return;
    }
    if (backpack->stop_ps == PS_NEVER)
        check(backpack, LCD_RULE_I2C_START_SETUP, backpack->scl_rose_ps, now_ps);
    check(backpack, LCD_RULE_I2C_BUS_FREE, backpack->stop_ps, now_ps);
    backpack->start_ps = now_ps;
    backpack->phase = LCD_BACKPACK_ADDRESS;
    backpack->clocks = 0;
}

bool lcd_backpack_set_lines(struct lcd_backpack *backpack, uint64_t now_ps, bool scl, bool sda)
{
    const uint64_t writes_before = backpack->port_writes;

    /* SDA changing together with SCL is data, not a start or a stop. */
    if (backpack->scl && !scl)
        lower_scl(backpack, now_ps);
    if (sda != backpack->sda)
        change_sda(backpack, now_ps);
    if (!backpack->scl && scl)
        raise_scl(backpack, now_ps);
    return backpack->port_writes != writes_before;
}
