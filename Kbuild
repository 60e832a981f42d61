# SPDX-License-Identifier: GPL-2.0
# The build outside a kernel tree: the driver as its own Makefile has it, and compat/.

driver := drivers/auxdisplay/pca85162

CONFIG_PCA85162 := m
CONFIG_PCA85162_KUNIT_TEST :=
include $(src)/$(driver)/Makefile
pca85162-y := $(addprefix $(driver)/,$(pca85162-y))

include $(src)/compat/Makefile

# For kunit/, which in a kernel tree is below the driver
subdir-ccflags-y += -I$(src)/$(driver)

# KUNIT=1 adds pca85162-kunit.ko.
ifeq ($(KUNIT),1)
CONFIG_PCA85162_KUNIT_TEST := m
export CONFIG_PCA85162_KUNIT_TEST
obj-m += kunit/
endif
