# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCA85162) += pca85162.o
obj-$(CONFIG_PCA85162_KUNIT_TEST) += tests/

pca85162-y := debugfs.o main.o property.o

pca85162-y += $(addprefix controller/,bus.o chip.o command.o parse-chips.o plan.o power.o run.o)

pca85162-y += $(addprefix display/,charset.o glass.o glyph.o parse-glass.o text.o)

pca85162-y += $(addprefix display/,compose.o line.o line-sysfs.o ram.o sysfs.o update.o)
ifdef CONFIG_LEDS_CLASS
pca85162-y += display/icon.o
endif

# For line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay
