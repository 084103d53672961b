# SPDX-License-Identifier: GPL-2.0-only
# 'make help' lists the targets. The module's own rules are in Kbuild.

RELEASE := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
# Yocto names the kernel with KERNEL_SRC.
ifdef KERNEL_SRC
KDIR ?= $(KERNEL_SRC)
endif
HOST_KDIR := /lib/modules/$(or $(KVER),$(shell uname -r))/build
ifeq ($(origin CC)$(if $(CROSS_COMPILE),+cross),default+cross)
CC := $(CROSS_COMPILE)gcc
endif
OUT := build
SONAME := libgpiolcd.so.1
PREFIX ?= /usr
CFLAGS ?= -O2 -g
FUZZ_SECONDS ?= 1200
# Debian's own, which sees the modules that apt has installed.
PYTHON := /usr/bin/python3
NEED := sh scripts/need-packages.sh
KBUILD = +$(MAKE) -C $(or $(KDIR),$(HOST_KDIR)) M=$(CURDIR)

.PHONY: module modules modules_install library lcdctl lcdproc overlays tables install \
	install-files install-tools uninstall deb demo test test-all lint bench mutants \
	fuzz coverage languages clean help FORCE

module: ## gpiolcd.ko, for the running kernel, KVER= or KDIR=
ifndef KDIR
	@$(NEED) headers
endif
	$(KBUILD) modules

modules:
	$(KBUILD) modules

modules_install: modules ## that module alone; takes KDIR=, ARCH=, CROSS_COMPILE=, INSTALL_MOD_PATH=
	$(KBUILD) modules_install

library: $(OUT)/$(SONAME) ## libgpiolcd
lcdctl: $(OUT)/lcdctl ## the command-line tool
lcdproc: $(OUT)/lcdproc/gpiolcd.so ## the driver for LCDproc's LCDd
overlays: $(patsubst dts/%-overlay.dts,$(OUT)/%.dtbo,$(wildcard dts/*.dts)) ## the Raspberry Pi overlays

# The library measures text, and simulates a display, with the driver's own code.
LIBRARY_SOURCES := driver/geometry.c driver/device/schedule.c \
	$(wildcard driver/text/*.c driver/plan/*.c userspace/lib/*.c)
LCDCTL_SOURCES := $(wildcard userspace/lcdctl/*.c userspace/lcdctl/*/*.c) $(LIBRARY_SOURCES)
LCDPROC_SOURCES := $(wildcard userspace/lcdproc/*.c) $(LIBRARY_SOURCES)
HEADERS := $(wildcard userspace/*/*.h userspace/*/*/*.h driver/*.h driver/*/*.h)

# This file changes with the compiler and its flags, so that all is built anew then.
$(OUT)/objects/compiler: export COMPILER := $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
$(OUT)/objects/compiler: FORCE
	@mkdir -p $(@D)
	@echo "$$COMPILER" | cmp -s - $@ || echo "$$COMPILER" > $@

$(OUT)/objects/%.o: %.c $(HEADERS) dkms.conf $(OUT)/objects/compiler
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -Wall -funsigned-char -fPIC -fvisibility=hidden \
		-Idriver -Iuserspace -Iuserspace/lcdctl -Iuserspace/shim -include userspace/shim/kernel.h \
		-DVERSION='"$(RELEASE)"' -c -o $@ $<

$(OUT)/$(SONAME): $(LIBRARY_SOURCES:%.c=$(OUT)/objects/%.o)
	$(CC) $(CFLAGS) $(filter-out -static,$(LDFLAGS)) -pthread -shared -Wl,-soname,$(SONAME) -o $@ $^

# These two have the library built in, so that each is one file.
$(OUT)/lcdctl: $(LCDCTL_SOURCES:%.c=$(OUT)/objects/%.o)
	$(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $^

# userspace/lcdproc/device.c says why it stays loaded.
$(OUT)/lcdproc/gpiolcd.so: $(LCDPROC_SOURCES:%.c=$(OUT)/objects/%.o)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -pthread -shared -Wl,-z,nodelete -o $@ $^

# dtc takes a dormant fragment for a node that should have a reg.
$(OUT)/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	$(CC) -E -P -nostdinc -undef -x assembler-with-cpp -o $@.source $<
	dtc -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $@.source

tables: ## driver/text/tables.c and the font sheet, from tables/
	$(PYTHON) -m tables.generate > driver/text/tables.c.new
	mv driver/text/tables.c.new driver/text/tables.c
	$(PYTHON) -m tables.picture Documentation/images/font.png

include scripts/install.mk

deb: ## a Debian package, in build/deb
	@$(NEED) deb
	rm -rf $(OUT)/deb
	mkdir -p $(OUT)/deb/source
	cp -R Kbuild Kconfig Makefile README.md dkms.conf Documentation debian driver dts \
		scripts userspace $(OUT)/deb/source
	cd $(OUT)/deb/source && env -u MAKEFLAGS dpkg-buildpackage -b --no-sign
	@ls $(OUT)/deb/gpiolcd_*.deb

# The shell expands each value, so that a path may hold any character.
demo_option = $(if $($(1)),--$(2)="$$$(1)")

demo: export DEMO_FROM := $(PWD)
demo: ## an emulated panel in QEMU; RUN=file ARGS= KEYS= LIMIT= BOARD= SIZE= ROM= PARAMS= PNG= VCD= EXACT=1
	@$(NEED) qemu < /dev/null
	@$(PYTHON) -m emulator.demo --from="$$DEMO_FROM" $(call demo_option,RUN,run) \
		$(call demo_option,ARGS,args) $(call demo_option,LIMIT,limit) \
		$(call demo_option,BOARD,board) $(call demo_option,SIZE,size) \
		$(call demo_option,ROM,rom) $(call demo_option,PARAMS,params) \
		$(call demo_option,PNG,png) $(call demo_option,VCD,vcd) \
		$(call demo_option,KEYS,keys) $(if $(EXACT),--exact)

test: ## every area, on the host and on Linux 6.12, without the slow tests
	@$(NEED) qemu test
	@$(PYTHON) -m tests.run quick $(SUITES)

test-all: ## also the slow tests, lint, more kernels, stress, fuzzing and the package
	@$(NEED) qemu test lint all deb
	@$(PYTHON) -m tests.run all $(SUITES)

lint: ## checkpatch, sparse, W=1, clang-tidy, shellcheck, flake8, mypy
	@$(NEED) qemu test lint
	@$(PYTHON) -m tests.run all lint

bench: ## this driver against mainline's; LIBRARIES= may name a folder with RPLCD
	@$(NEED) qemu
	@$(PYTHON) -m tools.bench $(LIBRARIES)

mutants: ## how many small faults 'make test' notices; SEED=, COUNT=, ONLY=path, SINCE=commit, MATCH=, FINE=1
	@$(NEED) qemu test mutants
	@$(PYTHON) -m tools.mutants --seed $(or $(SEED),1) --count $(or $(COUNT),60) \
		--path $(or $(ONLY),.) --match="$$MATCH" $(if $(FINE),--fine) \
		$(if $(SINCE),--since="$$SINCE")

fuzz: ## libFuzzer on each target, for FUZZ_SECONDS
	@$(NEED) fuzz
	@$(PYTHON) -m tools.fuzz $(FUZZ_SECONDS)

coverage: ## line coverage of the core by the host tests
	@$(NEED) qemu test
	@$(PYTHON) -m tools.coverage

languages: ## how well real translated text shows
	@$(NEED) qemu test
	@$(PYTHON) -m tools.languages

clean: ## remove all that was built; downloaded kernels stay
	rm -rf build .tmp_* Module.symvers modules.order gpiolcd.ko gpiolcd.mod* \
		*.o .*.o .*.cmd
	find driver \( -name '*.o' -o -name '.*.cmd' -o -name '.*.d' \) -delete

help:
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 18
