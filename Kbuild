# SPDX-License-Identifier: GPL-2.0
# The build outside a kernel tree, where compat/ makes up for older kernels.
# Each C file and each directory in drivers/auxdisplay is a module.

auxdisplay := drivers/auxdisplay
one-file := $(basename $(notdir $(filter-out %.mod.c,$(wildcard $(src)/$(auxdisplay)/*.c))))
many-files := $(notdir $(patsubst %/Makefile,%,$(wildcard $(src)/$(auxdisplay)/*/Makefile)))

include $(many-files:%=$(src)/$(auxdisplay)/%/Makefile)

# Those Makefiles go by the kernel's options, and name directories that only a kernel tree has.
obj- :=
obj-y :=
obj-m := $(addsuffix .o,$(many-files) $(one-file))

$(foreach name,$(one-file),$(eval $(name)-y := $(auxdisplay)/$(name).o))
$(foreach name,$(many-files),$(eval $(name)-y := $(addprefix $(auxdisplay)/$(name)/,$($(name)-y))))

include $(src)/compat/Makefile

# KUNIT=1 adds the modules of kunit/.
ifeq ($(KUNIT),1)
tested := $(notdir $(patsubst %/Makefile,%,$(wildcard $(src)/kunit/*/Makefile)))
$(foreach name,$(shell echo $(tested) | tr a-z A-Z),$(eval export CONFIG_$(name)_KUNIT_TEST := m))
subdir-ccflags-y += -I$(src)/$(auxdisplay) $(many-files:%=-I$(src)/$(auxdisplay)/%)
obj-m += $(tested:%=kunit/%/)
endif
