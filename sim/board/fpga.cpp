#include "sim/board/fpga.h"

// All of Verilator's output, so that a whole clock cycle compiles into one loop.
#include "design.h"

#include <new>
#include <verilated_syms.h>

extern "C" {
#include "host/shared/bitstream.h"
}

struct fpga {
    VerilatedContext context;
    Vpads *top = nullptr;
};

fpga *fpga_new()
{
    fpga *chip = new (std::nothrow) fpga;

    if (chip) {
        chip->context.threads(1);
        chip->top = new Vpads(&chip->context);
        chip->top->eval();
    }
    return chip;
}

// A design that was unpacked from a bitstream has no such variable, and its own contents.
void fpga_fill_startup_rom(fpga *fpga, const uint8_t *rom)
{
    using row = VlWide<STARTUP_ROM_COLUMNS / 32>;
    const VerilatedScope *scope = fpga->context.scopeFind("TOP.pads.chip.startup");
    row *rows = scope ? static_cast<row *>(scope->varFind("rom")->datap()) : nullptr;

    for (unsigned bit = 0; rows && bit < 8 * STARTUP_ROM_BYTES; bit++) {
        const unsigned column = bit / STARTUP_ROM_ROWS;
        EData &word = rows[bit % STARTUP_ROM_ROWS][column / 32];

        word = (word & ~(1U << column % 32)) | (rom[bit / 8] >> (7 - bit % 8) & 1U) << column % 32;
    }
}

void fpga_free(fpga *fpga)
{
    if (fpga)
        delete fpga->top;
    delete fpga;
}

#if VERILATOR_VERSION_INTEGER == 5006000 && !defined(FPGA_PLAIN_EVAL)
// What eval() does, less its loops: with a single clock one pass settles everything. That saves a
// third of the time, but uses names that belong to this release of Verilator.
#define WHOLLY_INLINED __attribute__((flatten))
static void make_edge(Vpads &, Vpads___024root *__restrict root, bool level)
{
    root->clk_i = level;
    root->__Vtrigrprev__TOP__clk_i = !level;
    root->__VicoTriggered.at(0) = true;
    Vpads___024root___eval_ico(root);
    Vpads___024root___eval_triggers__act(root);
    root->__VnbaTriggered = root->__VactTriggered;
    Vpads___024root___eval_nba(root);
}
#else
#define WHOLLY_INLINED
static void make_edge(Vpads &top, Vpads___024root *root, bool level)
{
    root->clk_i = level;
    top.eval();
}
#endif

WHOLLY_INLINED uint64_t fpga_run(fpga *fpga, uint32_t inputs, uint64_t most_cycles,
                                 uint32_t *outputs)
{
    Vpads___024root *const root = fpga->top->rootp;
    const uint32_t before = *outputs;
    uint64_t cycles = 0;

    root->inputs_i = static_cast<uint16_t>(inputs);
    do {
        make_edge(*fpga->top, root, true);
        make_edge(*fpga->top, root, false);
    } while (++cycles < most_cycles && root->outputs_o == before);
    *outputs = root->outputs_o;
    return cycles;
}
