/* Stand-ins for a driver's own pin and I2C functions, on the model's clock. */
#include "sim/model/model.h"

enum { DATA_PINS = 8, MOST_I2C_KHZ = 3400, LAST_I2C_ADDRESS = 0x7F, NS_PER_MS = 1000000 };

/* Of each period. SCL low for 52% meets the least times both at 100 kHz and at 400. */
enum { LOW_PERCENT = 52 };

static uint32_t control_bit_of(unsigned pin)
{
    return pin >= DATA_PINS && pin <= ICELCD_MODEL_PIN_E2 ? 1U << (pin - DATA_PINS) : 0;
}

static uint8_t data_bit_of(unsigned pin)
{
    return (uint8_t)(pin < DATA_PINS ? 1U << pin : 0);
}

static void drive(struct icelcd_model *model, struct model_driver driver)
{
    icelcd_model_set_pins(model, model->now_ps, driver.control, driver.data,
                          driver.outputs & (uint8_t)~driver.inputs);
    model->driver = driver;
}

void icelcd_model_set_pin(struct icelcd_model *model, unsigned pin, bool level)
{
    struct model_driver driver = model->driver;

    if (pin == ICELCD_MODEL_PIN_SCL) {
        icelcd_model_set_i2c(model, model->now_ps, level, !driver.pulls_sda);
    } else if (pin == ICELCD_MODEL_PIN_SDA) {
        icelcd_model_set_i2c(model, model->now_ps, !driver.pulls_scl, level);
    } else if (pin <= ICELCD_MODEL_PIN_E2) {
        driver.control =
            (driver.control & ~control_bit_of(pin)) | (level ? control_bit_of(pin) : 0);
        driver.data = (uint8_t)((driver.data & ~data_bit_of(pin)) | (level ? data_bit_of(pin) : 0));
        driver.outputs |= data_bit_of(pin);
        drive(model, driver);
    }
}

void icelcd_model_set_input(struct icelcd_model *model, unsigned pin, bool is_input)
{
    struct model_driver driver = model->driver;
    const uint8_t line = data_bit_of(pin);

    if (!line)
        return;
    driver.inputs = (uint8_t)(is_input ? driver.inputs | line : driver.inputs & ~line);
    driver.outputs |= line;
    drive(model, driver);
}

bool icelcd_model_get_pin(const struct icelcd_model *model, unsigned pin)
{
    const struct model_driver *driver = &model->driver;
    const uint8_t lines = model->halves[0].pins.data & icelcd_model_data(model, model->now_ps);

    if (pin == ICELCD_MODEL_PIN_SCL)
        return !driver->pulls_scl;
    if (pin == ICELCD_MODEL_PIN_SDA)
        return !driver->pulls_sda && !model->backpack.pulls_sda;
    return lines & data_bit_of(pin) || driver->control & control_bit_of(pin);
}

struct i2c_bus {
    struct icelcd_model *model;
    uint32_t low_ns, high_ns;
};

static void set_after(const struct i2c_bus *bus, uint32_t wait_ns, unsigned pin, bool level)
{
    icelcd_model_wait_ns(bus->model, wait_ns);
    icelcd_model_set_pin(bus->model, pin, level);
}

static void raise_scl_with(const struct i2c_bus *bus, bool sda)
{
    set_after(bus, bus->low_ns / 2, ICELCD_MODEL_PIN_SDA, sda);
    set_after(bus, bus->low_ns - bus->low_ns / 2, ICELCD_MODEL_PIN_SCL, true);
}

/* This and the next return what was on SDA. */
static bool clock_bit(const struct i2c_bus *bus, bool bit)
{
    raise_scl_with(bus, bit);

    const bool seen = icelcd_model_get_pin(bus->model, ICELCD_MODEL_PIN_SDA);

    set_after(bus, bus->high_ns, ICELCD_MODEL_PIN_SCL, false);
    return seen;
}

static uint8_t clock_byte(const struct i2c_bus *bus, uint8_t byte)
{
    unsigned seen = 0;

    for (int bit = 7; bit >= 0; bit--)
        seen = seen << 1 | clock_bit(bus, byte >> bit & 1);
    return (uint8_t)seen;
}

static void stop(const struct i2c_bus *bus)
{
    raise_scl_with(bus, false);
    set_after(bus, bus->high_ns, ICELCD_MODEL_PIN_SDA, true);
}

/* False, with the bus at rest, if no backpack answers. One that does takes every byte. */
static bool start(struct i2c_bus *bus, uint32_t bus_khz, uint8_t address, bool is_read)
{
    struct icelcd_model *model = bus->model;

    if (bus_khz < 1 || bus_khz > MOST_I2C_KHZ)
        return model_fail(model, "an I2C bus at %u kHz is impossible; use 1 to %d", bus_khz,
                          MOST_I2C_KHZ);
    if (address > LAST_I2C_ADDRESS)
        return model_fail(model, "I2C address %02X has eight bits; leave out R/W", address);

    const uint32_t period_ns = (NS_PER_MS + bus_khz - 1) / bus_khz;

    bus->low_ns = period_ns * LOW_PERCENT / 100;
    bus->high_ns = period_ns - bus->low_ns;
    set_after(bus, bus->low_ns, ICELCD_MODEL_PIN_SDA, false);
    set_after(bus, bus->high_ns, ICELCD_MODEL_PIN_SCL, false);
    clock_byte(bus, (uint8_t)(address << 1 | is_read));
    if (!clock_bit(bus, true))
        return true;
    stop(bus);
    return model_fail(model, "nothing answers at I2C address %02X; the backpack is at %02X%s",
                      address, model->backpack.address,
                      model->halves[0].is_powered ? "" : ", and has no power");
}

bool icelcd_model_i2c_write(struct icelcd_model *model, uint32_t bus_khz, uint8_t address,
                            const uint8_t *bytes, uint32_t count)
{
    struct i2c_bus bus = {.model = model};

    if (!start(&bus, bus_khz, address, false))
        return false;
    for (uint32_t at = 0; at < count; at++) {
        clock_byte(&bus, bytes[at]);
        clock_bit(&bus, true);
    }
    stop(&bus);
    return true;
}

bool icelcd_model_i2c_read(struct icelcd_model *model, uint32_t bus_khz, uint8_t address,
                           uint8_t *bytes, uint32_t count)
{
    struct i2c_bus bus = {.model = model};

    /* Once addressed, the chip drives SDA until a byte goes unacknowledged. */
    if (count == 0)
        return model_fail(model, "an I2C read takes at least one byte");
    if (!start(&bus, bus_khz, address, true))
        return false;
    for (uint32_t at = 0; at < count; at++) {
        bytes[at] = clock_byte(&bus, UINT8_MAX);
        clock_bit(&bus, at + 1 == count);
    }
    stop(&bus);
    return true;
}
