# The libraries that stand in for libusb under icelcd-sim.
SHIM_SOURCES := $(addprefix sim/usb/shim/,client.c trivial.c)
SHIMS := $(addprefix $(BUILD)/lib/icelcd/,libusb-1.0.so.0 libusb-0.1.so.4)
$(BUILD)/lib/icelcd/libusb-1.0.so.0: $(call objects,sim/usb/shim/libusb1.c sim/usb/shim/sysfs.c)
$(BUILD)/lib/icelcd/libusb-0.1.so.4: $(call objects,sim/usb/shim/libusb0.c)
$(SHIMS): $(call objects,$(SHIM_SOURCES) sim/usb/shim/socket_link.c)
	$(call step,link) $(CC) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-z,defs $^ -o $@

sim-programs: $(SHIMS)

# Whatever else the system's libusb exports, each shim exports too, as a refusal.
$(BUILD)/gen/libusb1_refusals.c: REAL := libusb-1.0.so.0 libusb-1.0/libusb.h
$(BUILD)/gen/libusb0_refusals.c: REAL := libusb-0.1.so.4 usb.h
$(BUILD)/gen/%_refusals.c: scripts/shim_refusals.sh
	$(call step,nm) CC='$(CC)' $< $(REAL) >$@

$(BUILD)/lib/icelcd/libusb-1.0.so.0: $(call objects,$(BUILD)/gen/libusb1_refusals.c)
$(BUILD)/lib/icelcd/libusb-0.1.so.4: $(call objects,$(BUILD)/gen/libusb0_refusals.c)
