# The releases, built from git history with their own rules, for `make compat` and `make bench`.
RELEASES := 1.0 1.1
COMMIT_OF_1.0 := 427015d
COMMIT_OF_1.1 := 69d18f2

# Their tools were older, so they may not build with a newer system's. Each folder ends up with either
# the file `built`, or `skipped` with the reason.
$(BUILD)/release-%/built:
	+$(call step,make) MAKE='$(MAKE)' scripts/build_release.sh $(COMMIT_OF_$*) $(@D)

release-programs: $(RELEASES:%=$(BUILD)/release-%/built)

# The one that `make bench` compares with.
RELEASE := $(BUILD)/release-$(lastword $(RELEASES))

.PHONY: release-programs
