# Installing, and the Debian package. packaging/install.sh holds the list of files.
PREFIX ?= /usr/local
DEB_FOLDER ?= $(BUILD)
EVERYTHING := host-programs sim-programs $(MODEL_VPI) $(BITSTREAM)

# Through the environment, so that a path needs no quoting.
install install-host uninstall deb: export PREFIX := $(PREFIX)
install install-host uninstall deb: export BUILD := $(BUILD)
install install-host uninstall deb: export VERSION := $(VERSION)
install install-host uninstall deb: export LIB_LIBS := $(LIB_LIBS)
install install-host uninstall deb: export MODEL_LIBS := $(MODEL_LIBS)

install: ## install everything under PREFIX (/usr/local), within DESTDIR
	+@$(call set_up_and_make,host sim vpi fpga,$(EVERYTHING))
	@packaging/install.sh all

install-host: ## install only the library and the icelcd command, without the FPGA tools
	+@$(call set_up_and_make,host,host-programs)
	@packaging/install.sh host

uninstall: ## remove what was installed under PREFIX
	@packaging/install.sh remove

deb: ## build a Debian package in build/
	+@$(call set_up_and_make,host sim vpi fpga deb,$(EVERYTHING))
	@packaging/deb.sh "$(DEB_FOLDER)"

.PHONY: install install-host uninstall deb
