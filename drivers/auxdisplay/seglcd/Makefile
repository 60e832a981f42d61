# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_SEGLCD) += seglcd.o
seglcd-y := compose.o core.o firmware.o font.o glass.o icon.o io.o line.o linedisp.o
seglcd-y += picture.o power.o sysfs.o text.o update.o worker.o

obj-$(CONFIG_SEGLCD_KUNIT_TEST) += tests/

# For line-display.h
ccflags-y += -I$(srctree)/drivers/auxdisplay
