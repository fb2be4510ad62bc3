# How C is compiled: as shipped into build/obj, and with sanitizers into build/san.
BUILD := build
VERSION := $(shell sed -n 's/^#define ICELCD_VERSION "\(.*\)"/\1/p' host/include/icelcd.h)

# A newer tool's new warning must not stop a user. `make lint` fails on any, and so does a build or a
# test with WERROR=yes, as in our CI.
export WERROR ?= no
FATAL_WARNINGS := $(if $(filter yes,$(WERROR)),-Werror)
VERILATOR_WARNINGS := $(if $(FATAL_WARNINGS),,-Wno-fatal)

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wformat=2 \
    -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wvla -Wundef -Wdouble-promotion
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

# Looked up on use, since set-up may only just have installed the packages.
system_headers = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $1 2>/dev/null))
C_BASE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I. -Ihost/include -I$(BUILD)/gen \
    $(call system_headers,libftdi1 fribidi)
COMPILE = $(CC) $(C_BASE) $(WARNINGS) $(FATAL_WARNINGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -MMD -MP

sources_in = $(sort $(shell find $1 -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
# With `SANITIZERS=`, as under an emulator, the tests link the shipped objects.
sanitized = $(patsubst %.c,$(BUILD)/$(if $(SANITIZERS),san,obj)/%.o,$1)

# `make V=1` shows whole commands. Every step makes its own folder.
step = @mkdir -p $(@D); $(if $V,set -x;,printf '  %-10s %s\n' '$1' '$@';)

# Ends a command whose output goes to a log, which is shown only if it fails.
logged = >$(basename $@).log 2>&1 || { tail -n 60 $(basename $@).log; exit 1; }

# Joins objects into one whose inner names are local, so that they cannot clash with a program's own.
# Section groups are dissolved first: the linker would drop i386's PIC helpers, now local, as duplicates.
link_as_one = $(CC) -r -nostdlib -Wl,--force-group-allocation $^ -o $@ && \
    $$($(CC) -print-prog-name=objcopy) --localize-hidden $@

# The protocol's numbers come from the Verilog header.
PROTOCOL_HEADER := $(BUILD)/gen/protocol.h
$(PROTOCOL_HEADER): rtl/icelcd_protocol.vh
	$(call step,sed) sed -E "s/^\`/#/; s/ICELCD_//; s/PROTOCOL_VH/ICELCD_PROTOCOL_H/; s/32'h(.*)/0x\1U/; s/8'h/0x/; s/[0-9]'d//" $< >$@

$(BUILD)/obj/%.o: %.c | $(PROTOCOL_HEADER)
	$(call step,cc) $(COMPILE) -c $< -o $@

$(BUILD)/san/%.o: %.c | $(PROTOCOL_HEADER)
	$(call step,cc) $(COMPILE) -O1 $(SANITIZERS) -c $< -o $@

$(BUILD)/%.a:
	$(call step,ar) rm -f $@ && $(AR) qcs $@ $^

-include $(shell find $(BUILD)/obj $(BUILD)/san -name '*.d' 2>/dev/null)
