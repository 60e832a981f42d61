# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCF8553_KUNIT_TEST) += pcf8553-kunit.o
pcf8553-kunit-y := encoding-test.o

ccflags-y += -I$(src)/../..
