# The releases, built from git history with their own rules, for `make compat` and `make bench`.
RELEASES := 1.0 1.1
COMMIT_OF_1.0 := 427015d
COMMIT_OF_1.1 := 69d18f2
GOALS_OF_1.0 := host-programs sim-programs
GOALS_OF_1.1 := $(GOALS_OF_1.0) build/share/icelcd/icelcd.bin

# Their tools were older, so they may not build with a newer system's. Each folder ends up with either
# the file `built`, or `skipped` with the reason.
$(BUILD)/release-%/built:
	+$(call step,make) MAKE='$(MAKE)' scripts/build_release.sh $(COMMIT_OF_$*) $(@D) $(GOALS_OF_$*)

$(BUILD)/tests/compat/pollfds.so: $(call objects,tests/compat/pollfds.c)
	$(call step,link) $(CC) $(LDFLAGS) -shared $^ -o $@

compat-programs: $(RELEASES:%=$(BUILD)/release-%/built) $(BITSTREAM) host-programs sim-programs \
    $(MODEL_VPI) $(BUILD)/tests/compat/pollfds.so

# The one that `make bench` compares with.
RELEASE := $(BUILD)/release-$(lastword $(RELEASES))

.PHONY: compat-programs
