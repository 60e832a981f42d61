# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCA85162) += pca85162.o
obj-$(CONFIG_PCA85162_KUNIT_TEST) += tests/

# No I/O, locks or allocation in these
pca85162-y := chip.o command.o glass.o plan.o run.o text.o

pca85162-y += bus.o compose.o debugfs.o line.o line-sysfs.o main.o parse-chips.o parse-glass.o \
	      power.o ram.o sysfs.o update.o
ifdef CONFIG_LEDS_CLASS
pca85162-y += icon.o
endif

# For line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay
