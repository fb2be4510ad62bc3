# Tests, benchmarks and fuzzers are found by their names:
#   tests/*/test_*.c    cmocka programs, built with sanitizers
#   tests/*/test_*.sh   scripts that run the programs in build/bin
#   tests/bench/*.c     one benchmark each, built as shipped
#   tests/soak/*.c      one long random test each, built as shipped
#   tests/fuzz/*.c      one libFuzzer target each
C_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c))
SHELL_TESTS := $(wildcard tests/*/test_*.sh)
SHELL_BENCHMARKS := $(addprefix tests/bench/,rates.sh speed.sh sizes.sh)
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*.c))
SOAKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/soak/*.c))

TESTED_SOURCES := $(sort $(filter-out %/main.c,$(SHARED_SOURCES) $(LIB_SOURCES) $(CLI_SOURCES) \
    $(MODEL_SOURCES) $(CHECK_SOURCES) $(BOARD_SOURCES)) $(call sources_in,tests/support))
# Linked into every test, where it takes the place of libusb, so that none can reach a real board.
TEST_USB := $(SHIM_SOURCES) sim/usb/shim/libusb1.c
TEST_LIBS := $(CLI_LIBS) $(SIM_LIBS) -lcmocka

$(BUILD)/san/tested.a: $(call sanitized,$(TESTED_SOURCES))
$(BUILD)/obj/tested.a: $(call objects,$(TESTED_SOURCES))
$(BUILD)/fuzz/tested.a: $(patsubst %.c,$(BUILD)/fuzz/%.o,$(TESTED_SOURCES))

$(C_TESTS): $(BUILD)/%: $(BUILD)/san/%.o $(call sanitized,$(TEST_USB)) $(BUILD)/san/tested.a $(VERILATED)
	$(call step,link) $(CC) $(SANITIZERS) $^ $(TEST_LIBS) -o $@

$(BENCHMARKS) $(SOAKS): $(BUILD)/%: $(BUILD)/obj/%.o $(call objects,$(TEST_USB)) $(BUILD)/obj/tested.a $(VERILATED)
	$(call step,link) $(CC) $^ $(TEST_LIBS) -o $@

$(BUILD)/fuzz/%.o: %.c | $(PROTOCOL_HEADER)
	$(call step,clang) clang $(C_BASE) -O1 -g -MMD -MP $(SANITIZERS) -fsanitize=fuzzer-no-link -c $< -o $@

$(FUZZERS): $(BUILD)/%: $(BUILD)/fuzz/%.o $(BUILD)/fuzz/tested.a
	$(call step,link) clang $(SANITIZERS) -fsanitize=fuzzer $^ $(TEST_LIBS) -o $@

-include $(shell find $(BUILD)/fuzz -name '*.d' 2>/dev/null)

# ONLY=word picks those whose path holds that word.
chosen = $(if $(ONLY),$(foreach path,$1,$(if $(findstring $(ONLY),$(path)),$(path))),$1)
# The slowest go first, so that no core is left waiting at the end.
SLOW_TESTS := $(filter $(BUILD)/tests/engine/%,$(C_TESTS))
CHOSEN_TESTS = $(call chosen,$(SLOW_TESTS) $(SHELL_TESTS) $(filter-out $(SLOW_TESTS),$(C_TESTS)))

# Placing and routing is slow, so it starts first, and only if a chosen test has a use for it.
test-programs: \
    $(if $(filter tests/hardware/% tests/install/% tests/saved/%,$(CHOSEN_TESTS)),$(BITSTREAM)) \
    $(if $(findstring test_bitstream,$(CHOSEN_TESTS)),$(NETLIST_SIMS) $(EXAMPLE_BITSTREAM)) \
    $(if $(findstring test_flash_file,$(CHOSEN_TESTS)),$(EXAMPLE_BITSTREAM)) \
    $(if $(findstring test_save,$(CHOSEN_TESTS)),$(SAVED_NETLIST_SIM)) \
    host-programs sim-programs $(CHOSEN_TESTS)

.PHONY: test-programs
