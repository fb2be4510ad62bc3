#include "sim/board/fpga.h"

// All of Verilator's output, which compiles quickest as one unit.
#include "design.h"

#include <algorithm>
#include <new>
#include <string>
#include <verilated_syms.h>

extern "C" {
#include "host/shared/bitstream.h"
}

struct fpga {
    VerilatedContext context;
    Vpads *top = nullptr;
    uint16_t *left_cycles = nullptr;
};

// Null if the design has no such variable, or has not made it public.
static const VerilatedVar *find(const fpga *fpga, const char *scope_name, const char *name)
{
    const VerilatedScope *scope = fpga->context.scopeFind(scope_name);

    return scope ? scope->varFind(name) : nullptr;
}

fpga *fpga_new()
{
    fpga *chip = new (std::nothrow) fpga;

    if (chip) {
        chip->context.threads(1);
        chip->top = new Vpads(&chip->context);
        chip->top->eval();
        chip->left_cycles =
            static_cast<uint16_t *>(find(chip, "TOP.pads", "left_cycles_q")->datap());
    }
    return chip;
}

// A design that was unpacked from a bitstream has no such variable, and its own contents.
void fpga_fill_startup_rom(fpga *fpga, const uint8_t *rom)
{
    using row = VlWide<STARTUP_ROM_COLUMNS / 32>;
    const VerilatedVar *variable = find(fpga, "TOP.pads.chip.startup", "rom");
    row *rows = variable ? static_cast<row *>(variable->datap()) : nullptr;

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

// The watch `a.b.x_watch` is on the variable `x` of `a.b`.
static void add_timer(const fpga *fpga, const VerilatedScope &watch, fpga_layout *layout)
{
    const std::string path = watch.name();
    const size_t dot = path.rfind('.');
    const std::string name = path.substr(dot + 1, path.rfind('_') - dot - 1);
    const VerilatedVar *count = find(fpga, path.substr(0, dot).c_str(), name.c_str());

    if (count && layout->timer_count < FPGA_MOST_TIMERS)
        layout->timers[layout->timer_count++] = {
            {static_cast<uint8_t *>(count->datap()), count->entSize()},
            *static_cast<const uint32_t *>(watch.varFind("most_count")->datap()),
            static_cast<uint64_t *>(watch.varFind("room_q")->datap())};
}

static void add_memories(const VerilatedScope &scope, fpga_layout *layout)
{
    for (const auto &[name, variable] : *scope.varsp())
        if (variable.udims() && !variable.isPublicRW() && layout->memory_count < FPGA_MOST_MEMORIES)
            layout->memories[layout->memory_count++] = {static_cast<uint8_t *>(variable.datap()),
                                                        variable.totalSize()};
}

// What cannot be found is compared like the rest of the state, which costs only speed.
void fpga_find_layout(fpga *fpga, fpga_layout *layout)
{
    *layout = {};
    // The design is flattened, so that this one object holds all of it.
    layout->state = {reinterpret_cast<uint8_t *>(fpga->top->rootp), sizeof *fpga->top->rootp};
    for (const auto &[name, scope] : *fpga->context.scopeNameMap()) {
        if (scope->varFind("room_q") && scope->varFind("most_count"))
            add_timer(fpga, *scope, layout);
        else if (scope->varsp())
            add_memories(*scope, layout);
    }
    std::sort(layout->memories, layout->memories + layout->memory_count,
              [](const fpga_bytes &a, const fpga_bytes &b) { return a.first < b.first; });
}

uint32_t fpga_run(fpga *fpga, uint32_t inputs, uint32_t most_cycles, uint32_t *outputs)
{
    Vpads &top = *fpga->top;

    top.inputs_i = static_cast<uint16_t>(inputs);
    top.known_outputs_i = *outputs;
    *fpga->left_cycles = static_cast<uint16_t>(most_cycles);
    top.eval();
    *outputs = top.outputs_o;

    const uint32_t cycles = most_cycles - top.spare_cycles_o;

    // The state must not depend on how the clocks were divided into runs.
    top.known_outputs_i = top.spare_cycles_o = 0;
    return cycles;
}
