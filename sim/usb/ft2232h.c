#include "sim/usb/ft2232h.h"

/* The bits of a shift command, whose opcodes lie below 0x40. */
enum {
    WRITES_ON_FALL = 0x01,
    COUNTS_BITS = 0x02,
    READS_ON_FALL = 0x04,
    LOW_BIT_FIRST = 0x08,
    WRITES = 0x10,
    READS = 0x20,
};

enum {
    SET_LOW_PINS = 0x80,
    GET_LOW_PINS = 0x81,
    SET_HIGH_PINS = 0x82,
    GET_HIGH_PINS = 0x83,
    LOOPBACK_ON = 0x84,
    LOOPBACK_OFF = 0x85,
    SET_DIVISOR = 0x86,
    SEND_IMMEDIATE = 0x87,
    DIVIDE_BY_5_OFF = 0x8A,
    DIVIDE_BY_5_ON = 0x8B,
    THREE_PHASE_OFF = 0x8D,
    CLOCK_BITS = 0x8E,
    CLOCK_BYTES = 0x8F,
    ADAPTIVE_OFF = 0x97,
    BAD_COMMAND = 0xFA,
};

/* Unmeasured on real chips, so the shortest that is plausible. */
#define COMMAND_PS (50 * PS_PER_NS)
/* A loss of power is noticed only between steps. */
#define LONGEST_STEP_PS (500 * PS_PER_US)

void byte_queue_push(struct byte_queue *queue, uint8_t byte)
{
    queue->bytes[(queue->first + queue->count++) % FT2232H_BUFFER_BYTES] = byte;
}

uint8_t byte_queue_pop(struct byte_queue *queue)
{
    const uint8_t byte = queue->bytes[queue->first];

    queue->first = (queue->first + 1) % FT2232H_BUFFER_BYTES;
    queue->count--;
    return byte;
}

void ft2232h_init(struct ft2232h *chip, struct board *board)
{
    *chip = (struct ft2232h){.board = board, .divides_by_5 = true};
}

void ft2232h_set_mode(struct ft2232h *chip, bool is_mpsse)
{
    ft2232h_init(chip, chip->board);
    chip->is_mpsse = is_mpsse;
    board_drive(chip->board, 0, 0);
}

static void pass_time(const struct ft2232h *chip, uint64_t time_ps)
{
    board_run_until(chip->board, chip->board->now_ps + time_ps);
}

static uint64_t half_period_ps(const struct ft2232h *chip)
{
    return ((uint64_t)chip->divisor + 1) * (chip->divides_by_5 ? 5 : 1) * PS_PER_US / 60;
}

static void set_pin(struct ft2232h *chip, uint8_t pin, bool level)
{
    chip->levels = level ? chip->levels | pin : chip->levels & (uint8_t)~pin;
    if (chip->board->is_powered)
        board_drive(chip->board, chip->levels, chip->outputs);
}

static bool with_noise(struct board *board, bool level)
{
    return level != (board->spi_noise && board_random(board) < board->spi_noise);
}

/* One clock period. Data goes out before the first edge, unless that is the edge it changes on. */
static bool shift_bit(struct ft2232h *chip, bool out)
{
    const bool idles_high = chip->levels & ADBUS_SCK;
    const bool writes = chip->opcode & WRITES;
    const bool writes_at_first_edge = idles_high == (bool)(chip->opcode & WRITES_ON_FALL);
    const bool reads_at_first_edge = idles_high == (bool)(chip->opcode & READS_ON_FALL);
    const uint8_t input = chip->loops_back ? ADBUS_MOSI : ADBUS_MISO;
    bool in = false;

    for (unsigned edge = 0; edge < 2; edge++) {
        if (writes && writes_at_first_edge == (edge == 1))
            set_pin(chip, ADBUS_MOSI, with_noise(chip->board, out));
        pass_time(chip, half_period_ps(chip));
        if (chip->opcode & READS && reads_at_first_edge == (edge == 0))
            in = with_noise(chip->board, board_sense(chip->board) & input);
        set_pin(chip, ADBUS_SCK, idles_high == (edge == 1));
    }
    return in;
}

/* With SCK not driven no pin moves, so many steps pass at once: up to the first past until_ps. */
static void continue_idling(struct ft2232h *chip, uint64_t until_ps)
{
    const uint64_t step_ps = half_period_ps(chip) * 2 * chip->step_bits;
    const uint64_t wanted_ps = until_ps - chip->board->now_ps;
    const uint64_t steps =
        ((wanted_ps < LONGEST_STEP_PS ? wanted_ps : LONGEST_STEP_PS) - 1) / step_ps + 1;
    const uint32_t taken = steps < chip->steps_left ? (uint32_t)steps : chip->steps_left;

    chip->steps_left -= taken;
    pass_time(chip, taken * step_ps);
}

static bool continue_shifting(struct ft2232h *chip)
{
    const bool is_low_first = chip->opcode & LOW_BIT_FIRST;
    uint8_t in = 0;

    if (chip->opcode & WRITES && !chip->commands.count)
        return false;

    const uint8_t out = chip->opcode & WRITES ? byte_queue_pop(&chip->commands) : 0;

    chip->steps_left--;
    for (unsigned bit = 0; bit < chip->step_bits; bit++) {
        const bool level = shift_bit(chip, out >> (is_low_first ? bit : 7 - bit) & 1);

        in = (uint8_t)(is_low_first ? in >> 1 | level << 7 : in << 1 | level);
    }
    if (chip->opcode & READS)
        byte_queue_push(&chip->replies, in);
    return true;
}

static bool is_shift(uint8_t opcode)
{
    return opcode < 0x40 && opcode & (WRITES | READS);
}

static size_t operand_count(uint8_t opcode)
{
    if (is_shift(opcode))
        return opcode & COUNTS_BITS ? 1 : 2;
    if (opcode == SET_LOW_PINS || opcode == SET_HIGH_PINS || opcode == SET_DIVISOR ||
        opcode == CLOCK_BYTES)
        return 2;
    return opcode == CLOCK_BITS ? 1 : 0;
}

static void begin_shifting(struct ft2232h *chip, uint8_t opcode, const uint8_t operands[2])
{
    const bool counts_bits = operand_count(opcode) == 1;

    chip->opcode = is_shift(opcode) ? opcode : 0;
    chip->step_bits = counts_bits ? (uint8_t)(operands[0] % 8 + 1) : 8;
    chip->steps_left = counts_bits ? 1 : operands[0] + 256U * operands[1] + 1;
}

static void execute(struct ft2232h *chip, uint8_t opcode, const uint8_t operands[2])
{
    switch (opcode) {
    case SET_LOW_PINS:
        chip->levels = operands[0];
        chip->outputs = operands[1];
        set_pin(chip, 0, false);
        break;
    case SET_HIGH_PINS:
        chip->high_levels = operands[0];
        chip->high_outputs = operands[1];
        break;
    case GET_LOW_PINS:
        byte_queue_push(&chip->replies, board_sense(chip->board));
        break;
    case GET_HIGH_PINS:
        byte_queue_push(&chip->replies, chip->high_levels | (uint8_t)~chip->high_outputs);
        break;
    case LOOPBACK_ON:
    case LOOPBACK_OFF:
        chip->loops_back = opcode == LOOPBACK_ON;
        break;
    case SET_DIVISOR:
        chip->divisor = (uint16_t)(operands[0] | operands[1] << 8);
        break;
    case SEND_IMMEDIATE:
        chip->must_flush = chip->replies.count > 0;
        break;
    case DIVIDE_BY_5_OFF:
    case DIVIDE_BY_5_ON:
        chip->divides_by_5 = opcode == DIVIDE_BY_5_ON;
        break;
    case THREE_PHASE_OFF:
    case ADAPTIVE_OFF:
        break;
    default:
        if (operand_count(opcode)) {
            begin_shifting(chip, opcode, operands);
        } else {
            byte_queue_push(&chip->replies, BAD_COMMAND);
            byte_queue_push(&chip->replies, opcode);
        }
    }
}

bool ft2232h_step(struct ft2232h *chip, uint64_t until_ps)
{
    struct byte_queue *commands = &chip->commands;
    uint8_t operands[2] = {0};

    if (!chip->is_mpsse)
        commands->count = 0; /* as a UART it would send them; nothing listens */
    if (!chip->board->is_powered || chip->replies.count > FT2232H_BUFFER_BYTES - 2)
        return false;
    if (chip->steps_left && !chip->opcode && !(chip->outputs & ADBUS_SCK)) {
        continue_idling(chip, until_ps);
        return true;
    }
    if (chip->steps_left)
        return continue_shifting(chip);
    if (!commands->count || commands->count <= operand_count(commands->bytes[commands->first]))
        return false;

    const uint8_t opcode = byte_queue_pop(commands);

    for (size_t at = 0; at < operand_count(opcode); at++)
        operands[at] = byte_queue_pop(commands);
    pass_time(chip, COMMAND_PS);
    execute(chip, opcode, operands);
    return true;
}
