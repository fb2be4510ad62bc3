# The controller model, icelcd-check, and icelcd-sim.
MODEL_LIB_SOURCES := $(call sources_in,sim/lcd host/shared/rom host/shared/text) $(wildcard sim/model/*.c)
MODEL_SOURCES := $(MODEL_LIB_SOURCES) $(call sources_in,sim/common)
CHECK_SOURCES := $(call sources_in,sim/icelcd_check)
BOARD_SOURCES := $(call sources_in,sim/board sim/view) $(wildcard sim/usb/*.c)
RUN_SOURCES := $(call sources_in,sim/icelcd_sim)
MODEL_LIBS := -lutf8proc -lpng -lm
SIM_LIBS := $(MODEL_LIBS) -lgif -lstdc++ -pthread

# Its interface dates from 1.1, and its soname moves only if that breaks.
MODEL_SONAME := libicelcd-model.so.1
MODEL_SHARED_LIB := $(BUILD)/lib/libicelcd-model.so.$(VERSION)
MODEL_STATIC_LIB := $(BUILD)/lib/libicelcd-model.a

$(MODEL_SHARED_LIB): $(call objects,$(MODEL_LIB_SOURCES))
	$(call step,link) $(CC) $(LDFLAGS) -shared -Wl,-soname,$(MODEL_SONAME) -Wl,-z,defs $^ $(MODEL_LIBS) -o $@
	@ln -sf $(@F) $(@D)/$(MODEL_SONAME) && ln -sf $(MODEL_SONAME) $(@D)/libicelcd-model.so

$(MODEL_STATIC_LIB): $(BUILD)/obj/libicelcd-model.o
$(BUILD)/obj/libicelcd-model.o: $(call objects,$(MODEL_LIB_SOURCES))
	$(call step,link) $(link_as_one)

MODEL_VPI := $(BUILD)/lib/icelcd/icelcd_model.vpi
$(MODEL_VPI): $(call objects,sim/model/verilog/vpi.c) $(MODEL_STATIC_LIB)
	$(call step,link) $(CC) $(LDFLAGS) -shared $^ $(MODEL_LIBS) -o $@

# The examples include the header by its installed name.
C_BASE += -idirafter sim/model

$(BUILD)/bin/icelcd-check: $(call objects,$(CHECK_SOURCES) $(MODEL_SOURCES)) $(SHARED_CODE)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(MODEL_LIBS) -o $@

SIM_OBJECTS := $(call objects,$(RUN_SOURCES) $(BOARD_SOURCES) $(MODEL_SOURCES)) $(SHARED_CODE)
$(BUILD)/bin/icelcd-sim: $(SIM_OBJECTS) $(VERILATED)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(SIM_LIBS) -o $@

sim-programs: $(BUILD)/bin/icelcd-sim $(BUILD)/bin/icelcd-check $(MODEL_SHARED_LIB) $(MODEL_STATIC_LIB)

.PHONY: sim-programs
