# Format and static analysis, for the tests too.
C_FILES := $(sort $(shell find host sim tests -name '*.[ch]' -o -name '*.cpp'))
# The AVR example needs headers that only `make distros` installs.
TIDIED := $(patsubst %,$(BUILD)/tidy/%.ok,$(filter-out %.h sim/model/examples/avr/%,$(C_FILES)))
PYTHON_FILES := $(sort $(shell find host sim scripts packaging -name '*.py'))
LINT_VERILOG := verilator --lint-only -Wall -Irtl $(RTL_SOURCES)
LINT_PROOFS := $(LINT_VERILOG) --top-module icebreaker --assert -Itests/proofs -DFLOATS_TO="1'b0" \
    $(addprefix -DICELCD_PROVE_,STROBE REQUESTS FRAMES TRACKS ENGINE COMMITS WRITE_ONLY PADS)

lint-format:
	@clang-format --dry-run -Werror $(C_FILES)

lint-layers:
	@scripts/layers.sh

lint-python:
	@$(if $(PYTHON_FILES),mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $(PYTHON_FILES))

lint-tidy: $(TIDIED)

# The compiler gives some of its warnings only while it optimises.
$(BUILD)/tidy/%.c.ok: %.c $(filter %.h,$(C_FILES)) $(PROTOCOL_HEADER) .clang-tidy
	$(call step,cc) $(CC) $(C_BASE) $(WARNINGS) -Werror $(CPPFLAGS) -O2 -S $< -o /dev/null
	$(call step,clang-tidy) clang-tidy --quiet $< -- $(C_BASE) $(logged); touch $@

$(BUILD)/tidy/%.cpp.ok: %.cpp $(BUILD)/verilated/design.h .clang-tidy
	$(call step,clang-tidy) clang-tidy --quiet $< -- $(CXX_BASE) -isystem $(BUILD)/verilated $(logged); touch $@

lint-verilog:
	@$(LINT_VERILOG) --default-language 1364-2005 --top-module icebreaker
	@$(LINT_VERILOG) --default-language 1364-2005 --top-module engine
	@$(LINT_VERILOG) --default-language 1364-2005 --top-module counter rtl/examples/counter.v
	@$(LINT_VERILOG) --default-language 1364-2005 --top-module pads sim/board/pads.v
	@$(LINT_PROOFS) -DFALSE_PROPERTY
	@$(LINT_PROOFS) -DCOVERS -Wno-UNUSEDSIGNAL # the covers use only some of the proofs' wires

.PHONY: lint-format lint-layers lint-python lint-tidy lint-verilog
