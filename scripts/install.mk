# SPDX-License-Identifier: GPL-2.0-only
# Installing. With DESTDIR, nothing outside of it is touched.

ROOT := $(DESTDIR)$(PREFIX)
# DKMS, udev, systemd, ncurses, Python, LCDd and the kernel's hooks look only here,
# whatever the prefix.
DKMS_DIR := $(DESTDIR)/usr/src/gpiolcd-$(RELEASE)
UDEV_RULE := $(DESTDIR)/usr/lib/udev/rules.d/60-gpiolcd.rules
UNIT_DIR := $(DESTDIR)/usr/lib/systemd/system
TERMINFO_DIR := $(DESTDIR)/usr/share/terminfo
KERNEL_HOOK := $(DESTDIR)/etc/kernel/postinst.d/zzz-gpiolcd
PYTHON_DIR := $(DESTDIR)/usr/lib/python3/dist-packages/gpiolcd
MULTIARCH = $(shell $(CC) -print-multiarch)
LCDPROC_DIR = $(DESTDIR)/usr/lib/$(MULTIARCH)/lcdproc
LIBDIR ?= $(PREFIX)/lib$(addprefix /,$(MULTIARCH))
SHARE_DIR := $(ROOT)/share/gpiolcd
DOC_DIR := $(ROOT)/share/doc/gpiolcd
COMPLETION := $(ROOT)/share/bash-completion/completions/lcdctl
KERNELS := sh userspace/system/kernels.sh
COPY := install -D -m 644

install-tools: library lcdctl overlays ## only lcdctl, the library and the overlays, under DESTDIR=
	install -D -t $(ROOT)/bin $(OUT)/lcdctl
	$(COPY) -t $(ROOT)/include driver/gpiolcd.h userspace/lib/libgpiolcd.h
	$(COPY) -t $(DESTDIR)$(LIBDIR) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $(DESTDIR)$(LIBDIR)/libgpiolcd.so
	sed 's|@RELEASE@|$(RELEASE)|; s|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|' \
		userspace/lib/libgpiolcd.pc.in > $(OUT)/libgpiolcd.pc
	$(COPY) -t $(DESTDIR)$(LIBDIR)/pkgconfig $(OUT)/libgpiolcd.pc
	$(COPY) -t $(SHARE_DIR) $(OUT)/*.dtbo

install-files: install-tools lcdproc
	$(COPY) -t $(DKMS_DIR) Kbuild dkms.conf
	for file in driver/*.[ch] driver/*/*.[ch]; do \
		$(COPY) $$file $(DKMS_DIR)/$$file || exit; done
	$(COPY) -t $(LCDPROC_DIR) $(OUT)/lcdproc/gpiolcd.so
	cd userspace/python/gpiolcd && find . \( -name '*.py' -o -name py.typed \) -print0 | \
		xargs -0 -I '{}' $(COPY) '{}' $(abspath $(PYTHON_DIR))/'{}'
	ln -srf $(DESTDIR)$(LIBDIR)/$(SONAME) $(PYTHON_DIR)
	$(COPY) -t $(SHARE_DIR) userspace/system/takeover.conf
	install -t $(SHARE_DIR) userspace/system/setup.sh userspace/system/kernels.sh
	install -D userspace/system/kernel-hook.sh $(KERNEL_HOOK)
	$(COPY) userspace/system/60-gpiolcd.rules $(UDEV_RULE)
	$(COPY) -t $(UNIT_DIR) userspace/system/*.service
	sed -i 's|/usr/share/gpiolcd|$(PREFIX)/share/gpiolcd|g' $(KERNEL_HOOK) \
		$(UNIT_DIR)/gpiolcd-overlays.service
	mkdir -p $(TERMINFO_DIR)
	tic -o $(TERMINFO_DIR) userspace/system/gpiolcd.terminfo
	$(COPY) userspace/system/lcdctl.bash $(COMPLETION)
	$(COPY) -t $(ROOT)/share/man/man1 userspace/man/lcdctl.1
	$(COPY) -t $(ROOT)/share/man/man3 userspace/man/libgpiolcd.3
	$(COPY) -t $(ROOT)/share/man/man4 userspace/man/gpiolcd.4
	$(COPY) -t $(DOC_DIR) README.md
	$(COPY) -t $(DOC_DIR)/Documentation Documentation/*.md
	$(COPY) -t $(DOC_DIR)/Documentation/images Documentation/images/*
	$(COPY) -t $(DOC_DIR)/examples userspace/examples/*.* dts/examples/*
	chmod 755 $(DOC_DIR)/examples/*.sh $(DOC_DIR)/examples/*.py

# It is built aside, so that sudo leaves nothing of root's in the tree, and before
# the old version goes, so that a failure leaves that in place. The packages of
# 'kernels' come first, because Armbian has no other headers.
install: ## the DKMS module for every kernel, and all that goes with it
ifeq ($(DESTDIR),)
	@$(NEED) install
	@$(NEED) kernels || echo "Without these, a new kernel gets no module." >&2
	@if $(KERNELS) check 2>/dev/null; then $(NEED) headers; fi
endif
	@out=$$(mktemp -d) && trap 'rm -r "$$out"' EXIT && \
		$(MAKE) -s library lcdctl lcdproc overlays OUT="$$out" && \
		$(if $(DESTDIR),,$(KERNELS) remove &&) \
		$(MAKE) -s install-files OUT="$$out"
ifeq ($(DESTDIR),)
	@ldconfig
	@$(SHARE_DIR)/setup.sh add > /dev/null
	@$(KERNELS) build $(RELEASE)
endif
	@DESTDIR='$(DESTDIR)' $(SHARE_DIR)/setup.sh add

uninstall: ## undo 'make install'
ifeq ($(DESTDIR),)
	-$(KERNELS) remove
endif
	@DESTDIR='$(DESTDIR)' sh userspace/system/setup.sh remove
	rm -rf $(DKMS_DIR) $(SHARE_DIR) $(DOC_DIR) $(PYTHON_DIR)
	rm -f $(ROOT)/bin/lcdctl $(ROOT)/include/gpiolcd.h $(UDEV_RULE) $(COMPLETION) \
		$(ROOT)/share/man/man1/lcdctl.1 $(ROOT)/share/man/man4/gpiolcd.4 \
		$(UNIT_DIR)/gpiolcd-*.service $(KERNEL_HOOK) $(TERMINFO_DIR)/g/gpiolcd \
		$(LCDPROC_DIR)/gpiolcd.so $(ROOT)/include/libgpiolcd.h \
		$(ROOT)/share/man/man3/libgpiolcd.3 $(DESTDIR)$(LIBDIR)/libgpiolcd.so* \
		$(DESTDIR)$(LIBDIR)/pkgconfig/libgpiolcd.pc
