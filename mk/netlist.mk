# More builds of icelcd-sim, for the tests. In two the FPGA is a bitstream turned back into Verilog:
# the shipped one, and one with a saved screen. That leaves out the loop memory, so in the third it
# is the netlist that went into placement.
NETLIST_SIMS := $(patsubst %,$(BUILD)/netlist-%/icelcd-sim,shipped synthesised)
SAVED_NETLIST_SIM := $(BUILD)/netlist-saved/icelcd-sim
YOSYS_FILES = $(dir $(realpath $(shell command -v yosys)))../share/yosys

$(BUILD)/netlist-shipped/design.bin: $(BITSTREAM)
	$(call step,copy) cp $< $@

# Only the bitstream's own length, without the record behind it.
$(BUILD)/netlist-saved/design.bin: $(BITSTREAM) tests/saved/samples/1.1-still.record | host-programs sim-programs
	$(call step,patch) { head -c 131072 /dev/zero && cat $(word 2,$^); } >$(@D)/chip && \
	    ICELCD_CONFIG=/dev/null $(BUILD)/bin/icelcd-sim --flash $(@D)/chip -- $(BUILD)/bin/icelcd flash \
	    $(logged); head -c $$(wc -c <$<) $(@D)/chip >$@

# iceunpack checks the CRC. icebox_vlog reads neither pull-ups nor frequencies.
$(BUILD)/netlist-%/unpacked.v: $(BUILD)/netlist-%/design.bin $(PINS)
	$(call step,unpack) iceunpack $< $(@D)/unpacked.asc && \
	    sed -n 's/ -pullup yes//; /^set_io/p' $(PINS) >$(@D)/pins.pcf && \
	    icebox_vlog -s -c -d sg48 -n icebreaker -p $(@D)/pins.pcf $(@D)/unpacked.asc >$@

$(BUILD)/netlist-%/chip.v: $(BUILD)/netlist-%/unpacked.v tests/hardware/plain_ports.awk
	$(call step,awk) awk -f tests/hardware/plain_ports.awk $< >$@

$(BUILD)/netlist-synthesised/chip.v: $(BUILD)/fpga/synthesis.json
	$(call step,yosys) yosys -p 'read_json $<; splitnets; opt_clean -purge; write_verilog -noattr $@' $(logged)

# Compilers are slow on long functions.
$(BUILD)/netlist-%/design.h: $(BUILD)/netlist-%/chip.v sim/board/pads.v tests/hardware/lut.v
	$(call step,verilator) $(call verilate,-Wno-fatal -Wno-lint -Wno-style --timescale 1ps/1ps \
	    --output-split-cfuncs 1000 -DNO_ICE40_DEFAULT_ASSIGNMENTS $< tests/hardware/lut.v \
	    -v $(YOSYS_FILES)/ice40/cells_sim.v -v $(YOSYS_FILES)/simcells.v)

# Private, or the ordinary virtual board, which makes the saved bitstream, would inherit them.
$(BUILD)/netlist-%/fpga.o: private FPGA_CXXFLAGS := -O1 -fno-inline-functions-called-once

$(BUILD)/netlist-%/icelcd-sim: $(SIM_OBJECTS) $(BUILD)/netlist-%/fpga.o $(VERILATOR_RUNTIME)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(SIM_LIBS) -o $@
