# The Verilog as C++: the virtual board's FPGA.
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include
CXX_BASE = -std=gnu++17 -I. -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd
COMPILE_CXX = $(CXX) $(CXX_BASE) $(CPPFLAGS) -fPIE

VERILATOR_RUNTIME := $(BUILD)/verilated/verilated.o $(BUILD)/verilated/verilated_threads.o
$(VERILATOR_RUNTIME):
	$(call step,c++) $(COMPILE_CXX) -O1 -c $(VERILATOR_INCLUDE)/$(@F:.o=.cpp) -o $@

# $(call verilate,SOURCES AND FLAGS) makes a design.h for sim/board/fpga.cpp, in a folder of its own.
verilate = rm -f $(@D)/Vpads* && verilator --cc -O3 -fno-split --x-assign fast --x-initial 0 \
    --top-module pads -Mdir $(@D) sim/board/pads.v $1 $(logged); \
    (cd $(@D) && printf '\#include "%s"\n' Vpads*.cpp) >$@

# With a function for each module, the compiler keeps more of the state in registers.
QUICKEST := -fno-inline -fno-table -fno-const-bit-op-tree
$(BUILD)/verilated/design.h: $(RTL_SOURCES) $(RTL_HEADERS) sim/board/pads.v sim/board/saved_rom.vlt
	$(call step,verilator) $(call verilate,$(QUICKEST) --default-language 1364-2005 -Irtl \
	    sim/board/saved_rom.vlt $(RTL_SOURCES))

FPGA_CXXFLAGS := -O2 -fno-tree-vectorize
$(BUILD)/%/fpga.o: $(BUILD)/%/design.h sim/board/fpga.cpp sim/board/fpga.h
	$(call step,c++) $(COMPILE_CXX) -isystem $(@D) $(FPGA_CXXFLAGS) -c sim/board/fpga.cpp -o $@

VERILATED := $(BUILD)/verilated/fpga.o $(VERILATOR_RUNTIME)
