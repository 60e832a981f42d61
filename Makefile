# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build

# Variables given on the command line, such as ARCH, CROSS_COMPILE, W, C and
# LINEDISP, reach kbuild and the scripts by themselves.
export KDIR

.PHONY: modules clean help install deb export demo run test kunit bench lint
.PHONY: test-headers release-check

modules: ## Build the modules for KDIR, by default the running kernel
	@test -f "$(KDIR)/Makefile" || { \
		echo "No kernel in $(KDIR): install its headers, or pass KDIR=" >&2; exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

install: modules ## Install the modules for KDIR
	@packaging/install

deb: ## Build a DKMS package in build/
	@packaging/build-deb

export: ## Put the drivers into the kernel tree KSRC
	@packaging/export

demo: ## Show the driver on an emulated glass; GLASS=<name, pin table or .dtso> for another
	@tools/demo/tour

# Keep make from expanding the dollar signs in CMD.
override CMD := $(value CMD)
export CMD

run: ## Run CMD='<command>', or a shell, with an emulated glass; GLASS as for the demo
	@tools/demo/run-command

test: ## Run KUnit and the end-to-end tests; TESTS=<pattern> for some
	@tools/tests/run

kunit: ## Run KUnit alone
	@tools/tests/run kunit

test-headers: ## Build with W=1 against Debian's headers
	@tools/tests/release/check headers

release-check: ## Run all that is too slow for each change; PARTS='<names>' for some
	@tools/tests/release/check $(PARTS)

bench: ## Measure bus traffic, wake-ups and processor time against their targets
	@tools/tests/release/check bench

lint: ## Run checkpatch, W=1, sparse, the schema checks, shellcheck, flake8 and mypy
	@tools/lint

clean: ## Remove what was built, except the cached kernels
	rm -rf build
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.o.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm {} +

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-13s %s\n", $$1, $$2 }' Makefile
	@echo
	@echo 'For the modules: KDIR, ARCH, CROSS_COMPILE, W, C, LINEDISP=compat'
	@echo 'For demo and run with a pin table: CHIP, GLASS_OPTIONS'
	@echo 'For run with CMD: CLOCK=virtual'
	@echo 'For test: FULL=1, VERBOSE=1'
	@echo 'For demo, run and the tests: KSRC=<source of Linux 6.12> instead of Debian'"'"'s'
