# `make help` lists the goals. Everything lands in build/, and each part's rules are in mk/.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules --no-print-directory

# $(call set_up_and_make,JOBS,TARGETS) finds or installs what those jobs in scripts/packages.txt need,
# unless SETUP=no, and then builds on every core.
set_up_and_make = $(if $(filter no,$(SETUP)),,scripts/need.sh $1 &&) \
    $(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc)) $2

include mk/c.mk
include mk/host.mk
include mk/fpga.mk
include mk/verilated.mk
include mk/sim.mk
include mk/shims.mk
include mk/netlist.mk
include mk/tests.mk
include mk/compat.mk
include mk/lint.mk
include mk/install.mk

# LCDd, lcd4linux and GTKWave's converters, where a chosen test runs them.
CLIENTS = $(if $(filter tests/check/% tests/serve/% $(BUILD)/tests/serve/%,$(CHOSEN_TESTS)),\
    $(BUILD)/clients/LCDd)
$(BUILD)/clients/LCDd: scripts/clients.sh
	$(call step,unpack) scripts/clients.sh $(@D)

all: ## build the library, the three programs and the bitstream
	+@$(call set_up_and_make,host sim fpga,host-programs sim-programs $(BITSTREAM))

host: ## build only the library and the icelcd command, without the FPGA tools
	+@$(call set_up_and_make,host,host-programs)

bitstream: ## build only the bitstream
	+@$(call set_up_and_make,fpga,$(BITSTREAM))

demo: ## play the demos on a virtual display in the terminal
	+@$(call set_up_and_make,host sim,$(BUILD)/bin/icelcd sim-programs)
	$(BUILD)/bin/icelcd-sim --view --grey -- $(BUILD)/bin/icelcd demo

flash: ## write the bitstream to a real iCEBreaker
	+@$(call set_up_and_make,host fpga flash,$(BUILD)/bin/icelcd $(BITSTREAM))
	$(BUILD)/bin/icelcd flash

test: ## run the tests and proofs; ONLY=word picks some
	+@$(call set_up_and_make,host sim fpga flash vpi unit test,test-programs $(CLIENTS))
	@BUILD=$(BUILD) tests/support/run.sh $(CHOSEN_TESTS)

compat: ## check the releases' programs, engines and files against today's
	+@$(call set_up_and_make,host sim fpga vpi history,compat-programs)
	@BUILD=$(BUILD) RELEASES='$(RELEASES)' tests/compat/run.sh $(ONLY)

distros: ## as root, try other systems, each in a fresh root; ONLY picks some, REUSE=yes keeps roots
	@$(if $(filter no,$(SETUP)),,scripts/need.sh distros)
	@ROOTS='$(or $(ROOTS),$(BUILD)/distros)' tests/distros/run.sh $(ONLY)

lint: ## check format, layers, warnings, types and static analysis
	+@$(call set_up_and_make,host sim vpi unit lint,lint-format lint-layers lint-tidy lint-verilog lint-python)

bench: ## measure speeds and sizes against their targets; CAPTURES=folder adds other drivers' traces
	+@$(call set_up_and_make,host sim fpga unit history,host-programs sim-programs $(RELEASE)/built \
	    $(BENCHMARKS) $(BITSTREAM) $(SIZES))
	@BUILD=$(BUILD) RELEASE=$(RELEASE) tests/bench/run.sh $(call chosen,$(SHELL_BENCHMARKS) $(BENCHMARKS))

soak: ## inject FAULTS faults (10000) and print the worst time to heal; ONLY=idle, streaming or moving
	+@$(call set_up_and_make,host sim unit,$(BUILD)/tests/soak/soak)
	@ICELCD_CONFIG=/dev/null $(BUILD)/tests/soak/soak $(or $(FAULTS),10000) $(ONLY)

rules: ## check the scene's rules for SEQUENCES random sequences (10000)
	+@$(call set_up_and_make,host sim unit,$(BUILD)/tests/soak/rules)
	@ICELCD_CONFIG=/dev/null $(BUILD)/tests/soak/rules $(SEQUENCES)

mutants: ## check that the tests catch each of a list of planted bugs
	+@$(call set_up_and_make,host sim fpga flash vpi unit test,test-programs $(CLIENTS))
	@BUILD=$(BUILD) tests/mutants/run.sh $(ONLY)

fuzz: ## fuzz each parser for SECONDS (300)
	+@$(call set_up_and_make,host unit fuzz,$(FUZZERS))
	@tests/fuzz/run.sh $(or $(SECONDS),300) $(call chosen,$(FUZZERS))

clean: ## remove build/
	rm -rf $(BUILD)

help: ## show this list
	@sed -n 's/^\([a-z]*\):.*## \(.*\)/\1:\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | \
	    awk -F: '{ printf "make %-10s %s\n", $$1, $$2 }' | sort

.PHONY: all host bitstream demo flash test compat distros lint bench soak rules mutants fuzz clean help
