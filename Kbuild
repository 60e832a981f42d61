# SPDX-License-Identifier: GPL-2.0
# The build outside a kernel tree: the driver as its own Makefile has it, and compat/.

driver := drivers/auxdisplay/pca85162

CONFIG_PCA85162 := m
CONFIG_PCA85162_KUNIT_TEST :=
include $(src)/$(driver)/Makefile
pca85162-y := $(addprefix $(driver)/,$(pca85162-y))

subdir-ccflags-y += -include $(src)/compat/compat.h -idirafter $(src)/compat/include
# For kunit/, which in a kernel tree is below the driver
subdir-ccflags-y += -I$(src)/$(driver)

# The kernel's line-display library is usable from 6.12 on, if it is built and its
# private header is there. LINEDISP=compat takes the stand-in regardless.
ifneq ($(filter-out compat,$(LINEDISP)),)
$(error LINEDISP is "$(LINEDISP)", but can only be "compat" or unset)
endif
new-enough := $(shell [ $$(($(VERSION) * 100 + $(PATCHLEVEL))) -ge 612 ] && echo y)
header := $(wildcard $(srctree)/drivers/auxdisplay/line-display.h)

ifeq ($(and $(new-enough),$(CONFIG_LINEDISP),$(header),$(if $(LINEDISP),,y)),)
ccflags-y := -I$(src)/compat/linedisp
pca85162-y += compat/linedisp/line-display.o
endif

# KUNIT=1 adds pca85162-kunit.ko.
ifeq ($(KUNIT),1)
CONFIG_PCA85162_KUNIT_TEST := m
export CONFIG_PCA85162_KUNIT_TEST
obj-m += kunit/
endif
