/* An iCEBreaker with a display attached: its clock, its configuration, and injected faults. */
#ifndef ICELCD_SIM_BOARD_H
#define ICELCD_SIM_BOARD_H

#include "sim/board/flash_chip.h"
#include "sim/board/injection.h"
#include "sim/board/keys.h"
#include "sim/board/skipper.h"

/* The FT2232H's channel A. */
enum {
    ADBUS_SCK = 0x01,
    ADBUS_MOSI = 0x02,
    ADBUS_MISO = 0x04,
    ADBUS_CS_N = 0x08,
    ADBUS_FLASH_CS_N = 0x10,
    ADBUS_CDONE = 0x40,
    ADBUS_CRESET_N = 0x80,
};

enum design { DESIGN_ICELCD, DESIGN_OTHER, DESIGN_NONE };

/* Long enough for the greeting to be up, as it is before anyone types a command. */
#define BOARD_WARM_UP_PS (100 * PS_PER_MS)

struct board {
    /* These may be set at any time after board_init(). */
    void (*on_operation)(void *context, const struct lcd_operation *operation);
    void (*on_pins)(void *context, uint64_t time_ps, uint32_t fpga_pins); /* as they change */
    void (*on_tick)(void *context);                                       /* every 2 ms */
    void *context;
    enum design design;       /* what the flash holds, until it is written or filled */
    const uint8_t *bitstream; /* the flash holds this, or a saved copy: DESIGN_ICELCD */
    size_t bitstream_bytes;
    const uint8_t *startup_rom; /* if not NULL, as though it were saved in the flash */
    bool runs_every_clock;      /* from the next time that the design is loaded */

    uint64_t now_ps;
    struct wiring wiring;
    struct verdict verdict;
    struct injection injection;
    struct flash_chip flash;
    struct keys keys;
    bool keys_were_asked_for; /* by any host, so far */
    bool is_powered;
    uint32_t power_ons;
    uint32_t spi_noise; /* in 2^32nds */

    /* The board's own. */
    uint64_t seed;
    struct fpga *fpga; /* NULL unless icelcd's design is running */
    struct skipper skipper;
    uint32_t fpga_pins;
    uint64_t cycle;
    uint8_t host_levels, host_outputs;
    uint32_t opcode_bits; /* the first bits of the SPI request in hand, below a leading 1 */
    bool button_is_down, is_in_reset, is_done, was_reset_by_host;
    uint64_t configured_ps, tick_ps;
};

/* Power on at time 0. The board must not move afterwards. False when out of memory. */
bool board_init(struct board *board, const struct model_spec *spec, uint64_t seed,
                FILE *trace_file);
void board_free(struct board *board);

void board_run_until(struct board *board, uint64_t until_ps);

/* False if too many are waiting already. */
bool board_add_fault(struct board *board, struct fault fault);

void board_set_power(struct board *board, bool is_on);
void board_set_button(struct board *board, bool is_down);

/* The host's side of ADBUS: which pins it drives and how, and the levels that it sees. */
void board_drive(struct board *board, uint8_t levels, uint8_t outputs);
uint8_t board_sense(const struct board *board);

uint32_t board_random(struct board *board);

#endif
