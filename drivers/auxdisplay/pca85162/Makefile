# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCA85162) += pca85162.o
obj-$(CONFIG_PCA85162_KUNIT_TEST) += tests/

pca85162-y := main.o ../seglcd/property.o

pca85162-y += $(addprefix controller/,command.o outbox.o part.o plan.o run.o sequence.o turn.o)
pca85162-y += $(addprefix controller/,bus.o clock.o debugfs.o device.o parse-cascade.o power.o)

pca85162-y += $(addprefix ../seglcd/,font.o glass.o parse-glass.o text.o)
pca85162-y += $(addprefix ../seglcd/,compose.o display.o line.o pace.o picture.o update.o)
pca85162-y += $(addprefix ../seglcd/,debugfs.o linedisp.o line-sysfs.o ram.o sysfs.o)
ifdef CONFIG_LEDS_CLASS
pca85162-y += ../seglcd/icon.o
endif

# For line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay
