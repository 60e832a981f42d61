# SPDX-License-Identifier: GPL-2.0
# The build outside a kernel tree, where compat/ makes up for older kernels.

library := drivers/auxdisplay/seglcd
driver := drivers/auxdisplay/pca85162

include $(src)/$(library)/Makefile
include $(src)/$(driver)/Makefile

# Those Makefiles go by the kernel's options, and name directories that only a kernel tree has.
obj- :=
obj-y :=
obj-m := seglcd.o pca85162.o bu9796.o pcf8553.o

seglcd-y := $(addprefix $(library)/,$(seglcd-y))
pca85162-y := $(addprefix $(driver)/,$(pca85162-y))
bu9796-y := drivers/auxdisplay/bu9796.o
pcf8553-y := drivers/auxdisplay/pcf8553.o

include $(src)/compat/Makefile

# KUNIT=1 adds the modules of kunit/.
ifeq ($(KUNIT),1)
export CONFIG_SEGLCD_KUNIT_TEST := m
export CONFIG_PCA85162_KUNIT_TEST := m
export CONFIG_BU9796_KUNIT_TEST := m
export CONFIG_PCF8553_KUNIT_TEST := m
subdir-ccflags-y += -I$(src)/$(library) -I$(src)/$(driver) -I$(src)/drivers/auxdisplay
obj-m += kunit/seglcd/ kunit/pca85162/ kunit/bu9796/ kunit/pcf8553/
endif
