# The controller model, icelcd-check, and icelcd-sim with its shims for libusb.
MODEL_LIB_SOURCES := $(call sources_in,sim/lcd host/shared/rom) $(wildcard sim/model/*.c)
MODEL_SOURCES := $(MODEL_LIB_SOURCES) $(call sources_in,sim/common)
CHECK_SOURCES := $(call sources_in,sim/icelcd_check)
BOARD_SOURCES := $(call sources_in,sim/board sim/view) $(wildcard sim/usb/*.c) host/shared/bitstream.c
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

# One object whose inner names are local: firmware has an lcd_init() of its own.
$(MODEL_STATIC_LIB): $(BUILD)/obj/libicelcd-model.o
$(BUILD)/obj/libicelcd-model.o: $(call objects,$(MODEL_LIB_SOURCES))
	$(call step,link) $(LD) -r $^ -o $@ && objcopy --localize-hidden $@

MODEL_VPI := $(BUILD)/lib/icelcd/icelcd_model.vpi
$(MODEL_VPI): $(call objects,sim/model/verilog/vpi.c) $(MODEL_STATIC_LIB)
	$(call step,link) $(CC) $(LDFLAGS) -shared $^ $(MODEL_LIBS) -o $@

# The examples include the header by its installed name.
C_BASE += -idirafter sim/model

$(BUILD)/bin/icelcd-check: $(call objects,$(CHECK_SOURCES) $(MODEL_SOURCES))
	$(call step,link) $(CC) $(LDFLAGS) $^ $(MODEL_LIBS) -o $@

SIM_OBJECTS := $(call objects,$(RUN_SOURCES) $(BOARD_SOURCES) $(MODEL_SOURCES))
$(BUILD)/bin/icelcd-sim: $(SIM_OBJECTS) $(VERILATED)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(SIM_LIBS) -o $@

SHIM_SOURCES := $(addprefix sim/usb/shim/,client.c trivial.c)
SHIMS := $(addprefix $(BUILD)/lib/icelcd/,libusb-1.0.so.0 libusb-0.1.so.4)
$(BUILD)/lib/icelcd/libusb-1.0.so.0: $(call objects,sim/usb/shim/libusb1.c sim/usb/shim/sysfs.c)
$(BUILD)/lib/icelcd/libusb-0.1.so.4: $(call objects,sim/usb/shim/libusb0.c)
$(SHIMS): $(call objects,$(SHIM_SOURCES) sim/usb/shim/socket_link.c)
	$(call step,link) $(CC) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-z,defs $^ -o $@

sim-programs: $(BUILD)/bin/icelcd-sim $(SHIMS) $(BUILD)/bin/icelcd-check $(MODEL_SHARED_LIB) $(MODEL_STATIC_LIB)

.PHONY: sim-programs
