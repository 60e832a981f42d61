# SPDX-License-Identifier: GPL-2.0
# Included by the top-level Kbuild.

subdir-ccflags-y += -include $(src)/compat/compat.h -idirafter $(src)/compat/include
# The language of the kernel since 5.18
subdir-ccflags-y += -std=gnu11
# 6.5 dropped this warning for cleanup.h. Some stable series took the header and kept the warning.
subdir-ccflags-y += -Wno-declaration-after-statement

# Only the files that fill in a struct i2c_driver get the old name of its probe.
i2c-drivers := $(shell cd $(src) && grep -l 'struct i2c_driver' $(auxdisplay)/*.c $(auxdisplay)/*/*.c)
$(foreach file,$(i2c-drivers),$(eval CFLAGS_$(file:.c=.o) += -DCOMPAT_I2C_DRIVER))

# The kernel's line-display library is usable from 6.12 on, if it is built and its
# private header is there. LINEDISP=compat takes the stand-in regardless.
ifneq ($(filter-out compat,$(LINEDISP)),)
$(error LINEDISP is "$(LINEDISP)", but can only be "compat" or unset)
endif
new-enough := $(shell [ $$(($(VERSION) * 100 + $(PATCHLEVEL))) -ge 612 ] && echo y)
header := $(wildcard $(srctree)/drivers/auxdisplay/line-display.h)

ifeq ($(and $(new-enough),$(CONFIG_LINEDISP),$(header),$(if $(LINEDISP),,y)),)
ccflags-y := -I$(src)/compat/linedisp
seglcd-y += compat/linedisp/line-display.o
endif
