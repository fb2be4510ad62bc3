#include "sim/board/board.h"

#include "host/shared/bitstream.h"
#include "protocol.h"

#include <string.h>

/* Real loading takes up to 140 ms. A short one tests the wait for the LCD, a long one the host. */
#define LOADING_AT_POWER_ON_PS PS_PER_MS
#define LOADING_AFTER_RESET_PS (100 * PS_PER_MS)
#define TICK_PS (2 * PS_PER_MS)

/* Edges of the 12 MHz clock fall on whole nanoseconds, as the trace has them. */
static uint64_t time_of_cycle(uint64_t cycle)
{
    return cycle * 250 / 3 * PS_PER_NS;
}

static uint64_t last_cycle_by(uint64_t time_ps)
{
    return (time_ps / PS_PER_NS * 3 + 2) / 250;
}

uint32_t board_random(struct board *board)
{
    board->seed = board->seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(board->seed >> 32);
}

static void on_operation(void *context, const struct lcd_operation *operation)
{
    struct board *board = context;

    verdict_on_operation(&board->verdict, operation);
    if (board->on_operation)
        board->on_operation(board->context, operation);
}

static void on_violation(void *board, const struct lcd_violation *violation)
{
    verdict_on_violation(&((struct board *)board)->verdict, violation);
}

static uint32_t random_for_faults(void *board)
{
    return board_random(board);
}

static void strike(void *context, const struct fault *fault, bool is_on)
{
    struct board *board = context;

    if (fault->kind == FAULT_SPI_NOISE)
        board->spi_noise = is_on ? fault->argument : 0;
    else if (fault->kind == FAULT_USB_UNPLUG)
        board_set_power(board, !is_on);
    else if (fault->kind == FAULT_FPGA_RESET)
        board_set_button(board, is_on);
    else
        wiring_set_power(&board->wiring, board->now_ps, !is_on && board->is_powered);
}

bool board_init(struct board *board, const struct model_spec *spec, uint64_t seed, FILE *trace_file)
{
    *board = (struct board){
        .seed = seed,
        .verdict.halves = spec->size.halves,
        .injection = {.wiring = &board->wiring,
                      .strike_board = strike,
                      .random = random_for_faults,
                      .context = board},
        .is_powered = true,
        .fpga_pins = wiring_floating_pins,
        .configured_ps = LOADING_AT_POWER_ON_PS,
        .tick_ps = TICK_PS,
    };
    wiring_init(&board->wiring, spec, seed, &board->verdict, trace_file);
    board->wiring.model.on_operation = on_operation;
    board->wiring.model.on_violation = on_violation;
    board->wiring.model.context = board;
    return flash_chip_init(&board->flash);
}

void board_free(struct board *board)
{
    skipper_free(&board->skipper);
    fpga_free(board->fpga);
    flash_chip_free(&board->flash);
}

/* Every ADBUS line has a pull-up. */
static uint8_t host_lines(const struct board *board)
{
    return board->host_levels | (uint8_t)~board->host_outputs;
}

static void forget_design(struct board *board)
{
    skipper_free(&board->skipper);
    fpga_free(board->fpga);
    board->fpga = NULL;
    board->is_done = false;
    board->configured_ps = PS_NEVER;
    board->fpga_pins = wiring_floating_pins;
    wiring_set_fpga_pins(&board->wiring, board->now_ps, board->fpga_pins);
}

/* Whether the flash holds the bitstream with this start-up ROM patched in, and no other change. */
static bool holds_saved_screen(const struct board *board, uint8_t rom[STARTUP_ROM_BYTES])
{
    const size_t bytes = board->bitstream_bytes;
    uint8_t copy[BITSTREAM_MOST_BYTES];
    struct rom_map map;

    if (!bytes || bytes > sizeof copy || !bitstream_map_rom(board->bitstream, bytes, &map))
        return false;
    for (uint32_t address = 0; address < bytes; address++)
        copy[address] = flash_chip_byte(&board->flash, address);
    bitstream_read_rom(&map, copy, rom);
    memcpy(copy, board->bitstream, bytes);
    bitstream_write_rom(&map, rom, copy);
    return flash_chip_starts_with(&board->flash, copy, bytes);
}

static void finish_loading(struct board *board)
{
    const struct flash_chip *flash = &board->flash;
    uint8_t saved_rom[STARTUP_ROM_BYTES] = {0};
    const bool is_shipped = flash_chip_starts_with(flash, board->bitstream, board->bitstream_bytes);
    const bool is_saved = !is_shipped && holds_saved_screen(board, saved_rom);
    const uint8_t *rom = is_saved ? saved_rom : board->startup_rom;

    if (flash->was_written)
        board->design = is_shipped || is_saved             ? DESIGN_ICELCD
                        : flash_chip_holds_a_design(flash) ? DESIGN_OTHER
                                                           : DESIGN_NONE;
    board->configured_ps = PS_NEVER;
    board->is_done = board->flash.is_asleep = board->design != DESIGN_NONE;
    board->was_reset_by_host = false;
    board->fpga = board->design == DESIGN_ICELCD ? fpga_new() : NULL;
    if (board->fpga && rom)
        fpga_fill_startup_rom(board->fpga, rom);
    if (board->fpga)
        skipper_init(&board->skipper, board->fpga, !board->runs_every_clock);
    board->cycle = last_cycle_by(board->now_ps);
    model_allow_greeting(&board->wiring.model, board->now_ps);
}

static void follow_reset_line(struct board *board)
{
    const bool is_in_reset = board->button_is_down || !(host_lines(board) & ADBUS_CRESET_N);

    if (is_in_reset && !board->is_in_reset)
        forget_design(board);
    if (!is_in_reset && board->is_in_reset && board->is_powered)
        board->configured_ps = board->now_ps + LOADING_AFTER_RESET_PS;
    board->is_in_reset = is_in_reset;
}

void board_set_button(struct board *board, bool is_down)
{
    board->button_is_down = is_down;
    follow_reset_line(board);
}

void board_set_power(struct board *board, bool is_on)
{
    wiring_set_power(&board->wiring, board->now_ps, is_on);
    forget_design(board);
    board->is_powered = is_on;
    board->power_ons += is_on;
    board->host_outputs = 0;
    flash_chip_lose_power(&board->flash);
    if (is_on)
        board->configured_ps = board->now_ps + LOADING_AT_POWER_ON_PS;
}

static void judge_host(struct board *board, uint8_t fallen, uint8_t new_outputs)
{
    struct verdict *verdict = &board->verdict;

    if (fallen & ADBUS_CRESET_N) {
        verdict_note(verdict, board->now_ps, "the host pulls CRESET, as a programmer does");
        /* That cuts the LCD's bus off wherever it is. */
        verdict_begin_fault(verdict);
        verdict_end_fault(verdict);
        board->was_reset_by_host = true;
    }
    if (fallen & ADBUS_FLASH_CS_N && host_lines(board) & ADBUS_CRESET_N)
        verdict_misconduct(verdict, board->now_ps,
                           "the host selects the flash while the FPGA runs");
    if (new_outputs & (ADBUS_MISO | ADBUS_CDONE))
        verdict_misconduct(verdict, board->now_ps,
                           "the host drives MISO or CDONE against the FPGA");
    /* Both well-known programmers do this after their own reset. */
    if (new_outputs & (ADBUS_SCK | ADBUS_MOSI) && board->configured_ps != PS_NEVER &&
        !board->was_reset_by_host)
        verdict_misconduct(verdict, board->now_ps,
                           "the host drives SCK or MOSI while the FPGA reads the flash");
}

static void listen_for_keys_request(struct board *board, uint8_t lines, uint8_t risen)
{
    const uint32_t whole = 1U << 8;

    if (lines & ADBUS_CS_N)
        board->opcode_bits = 1;
    else if (risen & ADBUS_SCK && board->opcode_bits < whole)
        board->opcode_bits = board->opcode_bits << 1 | (lines & ADBUS_MOSI ? 1U : 0U);
    board->keys_were_asked_for |= board->opcode_bits == (whole | OP_KEYS);
}

void board_drive(struct board *board, uint8_t levels, uint8_t outputs)
{
    const uint8_t before = host_lines(board);
    const uint8_t new_outputs = outputs & (uint8_t)~board->host_outputs;

    board->host_levels = levels;
    board->host_outputs = outputs;

    const uint8_t after = host_lines(board);
    const uint8_t risen = after & (uint8_t)~before;

    judge_host(board, before & (uint8_t)~after, new_outputs);
    follow_reset_line(board);
    listen_for_keys_request(board, after, risen);
    if (risen & ADBUS_FLASH_CS_N)
        flash_chip_deselect(&board->flash);
    else if (risen & ADBUS_SCK && !(after & ADBUS_FLASH_CS_N))
        flash_chip_clock(&board->flash, after & ADBUS_MOSI);
}

uint8_t board_sense(const struct board *board)
{
    uint8_t lines = host_lines(board);

    if (!board->is_done)
        lines &= (uint8_t)~ADBUS_CDONE;
    if ((board->fpga_pins & FPGA_MISO_DRIVEN && !(board->fpga_pins & FPGA_MISO)) ||
        (!(lines & ADBUS_FLASH_CS_N) && !flash_chip_output(&board->flash)))
        lines &= (uint8_t)~ADBUS_MISO;
    return lines;
}

static void clock_fpga(struct board *board, uint64_t until_ps)
{
    const uint8_t lines = host_lines(board);
    const uint32_t inputs =
        board->keys.closed << FPGA_IN_KEYS_SHIFT | (lines & ADBUS_SCK ? FPGA_IN_SCK : 0U) |
        (lines & ADBUS_MOSI ? FPGA_IN_MOSI : 0U) | (lines & ADBUS_CS_N ? FPGA_IN_CS_N : 0U);
    const uint64_t last_cycle = last_cycle_by(until_ps);

    while (board->cycle < last_cycle) {
        const uint64_t edge_ps = time_of_cycle(board->cycle + 1);
        const uint32_t before = board->fpga_pins;
        const uint64_t change_ps = wiring_steady_until_ps(&board->wiring, edge_ps);
        const uint64_t most_cycles =
            (change_ps > until_ps ? last_cycle : last_cycle_by(change_ps - 1)) - board->cycle;

        board->cycle +=
            skipper_run(&board->skipper, inputs | wiring_fpga_inputs(&board->wiring, edge_ps),
                        most_cycles, &board->fpga_pins);
        if (board->fpga_pins == before)
            continue;
        wiring_set_fpga_pins(&board->wiring, time_of_cycle(board->cycle), board->fpga_pins);
        if (board->on_pins)
            board->on_pins(board->context, time_of_cycle(board->cycle), board->fpga_pins);
    }
}

static uint64_t earlier(uint64_t a_ps, uint64_t b_ps)
{
    return a_ps < b_ps ? a_ps : b_ps;
}

void board_run_until(struct board *board, uint64_t until_ps)
{
    while (board->now_ps < until_ps) {
        const uint64_t fault_ps =
            board->injection.count ? injection_run(&board->injection, board->now_ps) : PS_NEVER;
        const uint64_t key_ps =
            board->keys.count ? keys_run(&board->keys, board->now_ps) : PS_NEVER;
        const uint64_t stop_ps = earlier(earlier(until_ps, earlier(fault_ps, key_ps)),
                                         earlier(board->configured_ps, board->tick_ps));

        if (board->fpga)
            clock_fpga(board, stop_ps);
        board->now_ps = stop_ps;
        if (stop_ps == board->configured_ps)
            finish_loading(board);
        if (stop_ps == board->tick_ps) {
            board->tick_ps += TICK_PS;
            model_scan_until(&board->wiring.model, stop_ps);
            if (board->on_tick)
                board->on_tick(board->context);
        }
    }
}

bool board_add_fault(struct board *board, struct fault fault)
{
    if (board->injection.count == INJECTION_MOST_FAULTS)
        return false;
    board->injection.faults[board->injection.count++] = (struct scheduled_fault){.fault = fault};
    return true;
}
