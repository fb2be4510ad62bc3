# Release 1.0, built from git history with its own rules, for `make compat` and `make bench`.
RELEASE_COMMIT := 427015d
RELEASE := $(BUILD)/release-1.0

# Without the history nothing is built, and those who want $(RELEASE)/built say what they skip.
release-programs: $(shell git cat-file -e '$(RELEASE_COMMIT)^{commit}' 2>/dev/null && echo $(RELEASE)/built)

$(RELEASE)/Makefile:
	$(call step,git) git archive -o $(RELEASE).tar $(RELEASE_COMMIT) && \
	    tar -xf $(RELEASE).tar -C $(@D) && rm $(RELEASE).tar

$(RELEASE)/built: $(RELEASE)/Makefile
	+$(call step,make) $(MAKE) -s -C $(@D) BUILD=build host-programs sim-programs >/dev/null && touch $@

.PHONY: release-programs
