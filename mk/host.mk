# libicelcd, the icelcd command and the examples. None of it needs the FPGA tools.
SHARED_SOURCES := $(call sources_in,host/shared)
LIB_SOURCES := $(call sources_in,host/lib)
CLI_SOURCES := $(call sources_in,host/cli)
EXAMPLES := $(patsubst host/%.c,$(BUILD)/%,$(call sources_in,host/examples))
LIB_LIBS := -lftdi1 -lusb-1.0 -lutf8proc -lfribidi -lm
CLI_LIBS := $(LIB_LIBS) -lpng -lgif -ljpeg -lvterm

SONAME := libicelcd.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIB := $(BUILD)/lib/libicelcd.so.$(VERSION)
STATIC_LIB := $(BUILD)/lib/libicelcd.a

# Each library and program takes from host/shared just what it uses.
SHARED_CODE := $(BUILD)/obj/shared.a
$(SHARED_CODE): $(call objects,$(SHARED_SOURCES))

$(SHARED_LIB): $(call objects,$(LIB_SOURCES)) $(SHARED_CODE)
	$(call step,link) $(CC) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,-z,defs $^ $(LIB_LIBS) -o $@
	@ln -sf $(@F) $(@D)/$(SONAME) && ln -sf $(SONAME) $(@D)/libicelcd.so

$(STATIC_LIB): $(BUILD)/obj/libicelcd.o
$(BUILD)/obj/libicelcd.o: $(call objects,$(LIB_SOURCES)) $(SHARED_CODE)
	$(call step,link) $(link_as_one)

$(BUILD)/bin/icelcd: $(call objects,$(CLI_SOURCES)) $(STATIC_LIB) $(SHARED_CODE)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(CLI_LIBS) -o $@

$(BUILD)/examples/%: $(BUILD)/obj/host/examples/%.o $(STATIC_LIB)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(LIB_LIBS) -o $@

host-programs: $(BUILD)/bin/icelcd $(SHARED_LIB) $(STATIC_LIB) $(EXAMPLES)

.PHONY: host-programs
