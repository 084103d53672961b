# SPDX-License-Identifier: GPL-2.0-only
# Installing. With DESTDIR, nothing outside of it is touched.

ROOT := $(DESTDIR)$(PREFIX)
# DKMS, udev and systemd look only here, whatever the prefix.
DKMS_DIR := $(DESTDIR)/usr/src/gpiolcd-$(RELEASE)
UDEV_RULE := $(DESTDIR)/lib/udev/rules.d/60-gpiolcd.rules
UNIT_DIR := $(DESTDIR)/lib/systemd/system
SHARE_DIR := $(ROOT)/share/gpiolcd
DOC_DIR := $(ROOT)/share/doc/gpiolcd
COMPLETION := $(ROOT)/share/bash-completion/completions/lcdctl
SETUP := DESTDIR='$(DESTDIR)' sh userspace/system/setup.sh
COPY := install -D -m 644

install-files: lcdctl overlays
	$(COPY) -t $(DKMS_DIR) Kbuild dkms.conf
	for file in driver/*.[ch] driver/*/*.[ch]; do \
		$(COPY) $$file $(DKMS_DIR)/$$file || exit; done
	install -D -t $(ROOT)/bin $(OUT)/lcdctl
	$(COPY) -t $(ROOT)/include driver/gpiolcd.h
	$(COPY) -t $(SHARE_DIR) $(OUT)/*.dtbo userspace/system/takeover.conf
	install -t $(SHARE_DIR) userspace/system/setup.sh
	$(COPY) userspace/system/60-gpiolcd.rules $(UDEV_RULE)
	$(COPY) -t $(UNIT_DIR) userspace/system/*.service
	$(COPY) userspace/system/lcdctl.bash $(COMPLETION)
	$(COPY) -t $(ROOT)/share/man/man1 userspace/man/lcdctl.1
	$(COPY) -t $(ROOT)/share/man/man4 userspace/man/gpiolcd.4
	$(COPY) -t $(DOC_DIR) README.md
	$(COPY) -t $(DOC_DIR)/Documentation Documentation/*.md
	$(COPY) -t $(DOC_DIR)/Documentation/images Documentation/images/*
	$(COPY) -t $(DOC_DIR)/examples userspace/examples/*.*
	chmod 755 $(DOC_DIR)/examples/*.sh $(DOC_DIR)/examples/*.py

install: ## the DKMS module, overlays, lcdctl, udev rule and manual
ifeq ($(DESTDIR),)
	@$(NEED) install headers
endif
	@# Built aside, so that sudo leaves nothing of root's in the tree.
	@out=$$(mktemp -d) && trap 'rm -r "$$out"' EXIT && \
		$(MAKE) -s install-files OUT="$$out"
ifeq ($(DESTDIR),)
	dkms remove gpiolcd/$(RELEASE) --all >/dev/null 2>&1 || true
	dkms install gpiolcd/$(RELEASE) $(if $(KVER),-k $(KVER))
endif
	@$(SETUP) add $(SHARE_DIR)

uninstall: ## undo 'make install'
ifeq ($(DESTDIR),)
	-dkms remove gpiolcd/$(RELEASE) --all
endif
	@$(SETUP) remove
	rm -rf $(DKMS_DIR) $(SHARE_DIR) $(DOC_DIR)
	rm -f $(ROOT)/bin/lcdctl $(ROOT)/include/gpiolcd.h $(UDEV_RULE) $(COMPLETION) \
		$(ROOT)/share/man/man1/lcdctl.1 $(ROOT)/share/man/man4/gpiolcd.4 \
		$(UNIT_DIR)/gpiolcd-*.service
