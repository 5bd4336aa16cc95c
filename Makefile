# SPDX-License-Identifier: GPL-2.0

# Yocto names the kernel's tree KERNEL_SRC.
KERNEL_SRC ?= /lib/modules/$(shell uname -r)/build
KDIR ?= $(KERNEL_SRC)

modules modules_install:
	@test -d "$(KDIR)" || { echo "No kernel headers in $(KDIR). Install" \
		"linux-headers-$$(uname -r), or set KDIR." >&2; exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

tools:
	-@tools/rig/need gcc pkgconf $$(grep '^lib\|^fonts' packaging/needs)
	$(MAKE) -C tools/vfdsim
	$(MAKE) -C tools/vfdctl

install uninstall deb:
	@packaging/$@

demo:
	@tools/demo/run

test:
	@tools/rig/need python3
	@selftests/run

check:
	@tools/rig/need python3
	@selftests/run --no-guests

bench:
	@tools/rig/need python3
	@selftests/bench/vfdctl
	@selftests/bench/guest

soak:
	@tools/rig/need python3
	@selftests/soak

fuzz:
	@$(MAKE) -s -C selftests/fuzz long

docs:
	@tools/rig/need python3-sphinx
	sphinx-build -q -W -b html Documentation build/docs

lint:
	@tools/rig/need python3
	@selftests/run -v lint

clean:
	if [ -e modules.order ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
	rm -rf build tools/vfdsim/vfdsim tools/vfdctl/vfdctl tools/vfdctl/*.so

.PHONY: modules modules_install tools install uninstall deb demo test check bench soak fuzz docs lint clean
