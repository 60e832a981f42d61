# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_HT1621_KUNIT_TEST) += ht1621-kunit.o
ht1621-kunit-y := encoding-test.o

ccflags-y += -I$(src)/../..
