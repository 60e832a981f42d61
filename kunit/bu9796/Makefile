# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_BU9796_KUNIT_TEST) += bu9796-kunit.o
bu9796-kunit-y := encoding-test.o

ccflags-y += -I$(src)/../..
