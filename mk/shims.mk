# Whatever else the system's libusb exports, each shim exports too, as a refusal.
$(BUILD)/gen/libusb1_refusals.c: REAL := libusb-1.0.so.0 libusb-1.0/libusb.h
$(BUILD)/gen/libusb0_refusals.c: REAL := libusb-0.1.so.4 usb.h
$(BUILD)/gen/%_refusals.c: scripts/shim_refusals.sh
	$(call step,nm) CC='$(CC)' $< $(REAL) >$@

$(BUILD)/lib/icelcd/libusb-1.0.so.0: $(call objects,$(BUILD)/gen/libusb1_refusals.c)
$(BUILD)/lib/icelcd/libusb-0.1.so.4: $(call objects,$(BUILD)/gen/libusb0_refusals.c)
