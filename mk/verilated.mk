# The Verilog as C++: the virtual board's FPGA.
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include
CXX_BASE = -std=gnu++17 -I. -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd
COMPILE_CXX = $(CXX) $(CXX_BASE) $(CPPFLAGS) -fPIE

VERILATOR_RUNTIME := $(BUILD)/verilated/verilated.o $(BUILD)/verilated/verilated_threads.o
$(VERILATOR_RUNTIME):
	$(call step,c++) $(COMPILE_CXX) -O1 -c $(VERILATOR_INCLUDE)/$(@F:.o=.cpp) -o $@

# $(call verilate,SOURCES AND FLAGS) makes a design.h for sim/board/fpga.cpp, in a folder of its own.
# What runs only at the start comes last, and is not worth optimising.
# An evaluation makes up to two passes for each of FPGA_MOST_CYCLES_A_RUN.
verilate = rm -f $(@D)/Vpads* && verilator --cc $(VERILATOR_WARNINGS) -O3 -fno-split --flatten \
    --x-assign 0 --x-initial 0 --converge-limit 10000 \
    --top-module pads -Mdir $(@D) sim/board/pads.v $1 $(logged); \
    (cd $(@D) && printf '\#include "%s"\n' $$(ls Vpads*.cpp | grep -v __Slow) && \
    echo '\#pragma GCC optimize "O0"' && printf '\#include "%s"\n' Vpads*__Slow.cpp && \
    echo '\#pragma GCC reset_options') >$@

QUICKEST := -fno-table -fno-const-bit-op-tree
WATCHED_RTL := sim/board/public.vlt sim/board/timer_watch.sv $(RTL_SOURCES)
$(BUILD)/verilated/design.h: $(WATCHED_RTL) $(RTL_HEADERS) sim/board/pads.v
	$(call step,verilator) $(call verilate,$(QUICKEST) +1364-2005ext+v -Irtl $(WATCHED_RTL))

FPGA_CXXFLAGS := -O2 -fno-tree-vectorize
$(BUILD)/%/fpga.o: $(BUILD)/%/design.h sim/board/fpga.cpp sim/board/fpga.h
	$(call step,c++) $(COMPILE_CXX) -isystem $(@D) $(FPGA_CXXFLAGS) -c sim/board/fpga.cpp -o $@

VERILATED := $(BUILD)/verilated/fpga.o $(VERILATOR_RUNTIME)
