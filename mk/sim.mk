# The controller model, icelcd-check, and icelcd-sim with its shims for libusb.
MODEL_SOURCES := $(call sources_in,sim/lcd sim/common host/shared/rom)
CHECK_SOURCES := $(call sources_in,sim/icelcd_check)
BOARD_SOURCES := $(call sources_in,sim/board sim/view) $(wildcard sim/usb/*.c)
RUN_SOURCES := $(call sources_in,sim/icelcd_sim)
SIM_LIBS := -lutf8proc -lpng -lgif -lm -lstdc++ -pthread

$(BUILD)/bin/icelcd-check: $(call objects,$(CHECK_SOURCES) $(MODEL_SOURCES))
	$(call step,link) $(CC) $(LDFLAGS) $^ -lutf8proc -lm -o $@

SIM_OBJECTS := $(call objects,$(RUN_SOURCES) $(BOARD_SOURCES) $(MODEL_SOURCES))
$(BUILD)/bin/icelcd-sim: $(SIM_OBJECTS) $(VERILATED)
	$(call step,link) $(CC) $(LDFLAGS) $^ $(SIM_LIBS) -o $@

SHIM_SOURCES := $(addprefix sim/usb/shim/,client.c trivial.c)
SHIMS := $(addprefix $(BUILD)/lib/icelcd/,libusb-1.0.so.0 libusb-0.1.so.4)
$(BUILD)/lib/icelcd/libusb-1.0.so.0: $(call objects,sim/usb/shim/libusb1.c)
$(BUILD)/lib/icelcd/libusb-0.1.so.4: $(call objects,sim/usb/shim/libusb0.c)
$(SHIMS): $(call objects,$(SHIM_SOURCES) sim/usb/shim/socket_link.c)
	$(call step,link) $(CC) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-z,defs $^ -o $@

sim-programs: $(BUILD)/bin/icelcd-sim $(SHIMS) $(BUILD)/bin/icelcd-check

.PHONY: sim-programs
