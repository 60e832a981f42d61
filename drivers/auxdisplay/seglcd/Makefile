# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_SEGLCD) += seglcd.o
# A line for each layer. Each calls only those below it.
seglcd-y := core.o sysfs.o update.o linedisp.o icon.o
seglcd-y += worker.o pace.o io.o power.o
seglcd-y += picture.o line.o compose.o
seglcd-y += text.o font.o firmware.o glass.o

obj-$(CONFIG_SEGLCD_KUNIT_TEST) += tests/

# For line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay
