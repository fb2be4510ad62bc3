# From Verilog to the bitstream. nextpnr fails on an unconstrained pin.
PORTABLE_RTL := $(addprefix rtl/,$(shell grep '\.v$$' rtl/icelcd.f))
RTL_SOURCES := $(PORTABLE_RTL) $(wildcard rtl/board/*.v)
RTL_HEADERS := $(sort $(shell find rtl -name '*.vh'))
PINS := constraints/icebreaker.pcf
PLACEMENT_SEEDS := 1 2 3 4 5
BITSTREAM := $(BUILD)/share/icelcd/icelcd.bin
EXAMPLE_BITSTREAM := $(BUILD)/fpga/counter/counter.bin

# Icarus takes a list's paths from the working folder, so it needs them whole.
$(BUILD)/icelcd.f: rtl/icelcd.f
	$(call step,list) scripts/rtl_list.sh "$$PWD/rtl" >$@

# $(call synthesise,TOP,SOURCES)
synthesise = yosys -p 'read_verilog -defer -Irtl $2; synth_ice40 -spram -top $1 -json $@' $(logged)
PLACE = nextpnr-ice40 --up5k --package sg48 --json $<

$(BUILD)/fpga/synthesis.json: $(RTL_SOURCES) $(RTL_HEADERS)
	$(call step,yosys) $(call synthesise,icebreaker,$(RTL_SOURCES))

$(BUILD)/fpga/counter/synthesis.json: rtl/examples/counter.v $(PORTABLE_RTL) $(RTL_HEADERS)
	$(call step,yosys) $(call synthesise,counter,$< $(PORTABLE_RTL))

# The pins ask for twice the board's 12 MHz, and the tests insist on it. Which seed gets there depends on
# the tools' versions. If none does, the design is still safe a little short of that.
LEAST_MHZ := 18
%/routing.asc: %/synthesis.json $(PINS)
	$(call step,nextpnr) for seed in $(PLACEMENT_SEEDS); do \
	    $(PLACE) --seed $$seed --pcf $(PINS) --timing-allow-fail --asc $@ $(logged); \
	    grep 'Max frequency for clock' $(@D)/routing.log | tail -n 1 | grep -q FAIL || break; \
	done
	@sed -n 's/.*Max frequency for clock.*: \([0-9]*\)\..*/\1/p' $(@D)/routing.log | \
	    awk '{ mhz = $$1 } END { exit mhz < $(LEAST_MHZ) }' || \
	    { echo "The design does not reach $(LEAST_MHZ) MHz with these tools; see $(@D)/routing.log." >&2; exit 1; }

$(BITSTREAM): $(BUILD)/fpga/routing.asc
$(EXAMPLE_BITSTREAM): $(BUILD)/fpga/counter/routing.asc
$(BITSTREAM) $(EXAMPLE_BITSTREAM):
	$(call step,icepack) icepack $< $@

# How many cells a portable top takes by itself.
SIZES := $(addprefix $(BUILD)/fpga/sizes/,engine.txt icelcd_text.txt fast_text.txt)
$(BUILD)/fpga/sizes/%.json: $(PORTABLE_RTL) $(RTL_HEADERS)
	$(call step,yosys) $(call synthesise,$*,$(PORTABLE_RTL))

$(BUILD)/fpga/sizes/%.txt: $(BUILD)/fpga/sizes/%.json
	$(call step,nextpnr) $(PLACE) --pack-only >$@ 2>&1

# And how fast the manual's example of icelcd_text can run.
$(BUILD)/fpga/sizes/fast_text.json: tests/hardware/fast_text.v $(PORTABLE_RTL) $(RTL_HEADERS)
	$(call step,yosys) $(call synthesise,fast_text,$< $(PORTABLE_RTL))

$(BUILD)/fpga/sizes/fast_text.txt: $(BUILD)/fpga/sizes/fast_text.json
	$(call step,nextpnr) $(PLACE) --seed $(firstword $(PLACEMENT_SEEDS)) --freq 48 --timing-allow-fail >$@ 2>&1
