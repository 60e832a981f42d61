# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_SEGLCD_KUNIT_TEST) += seglcd-kunit.o
seglcd-kunit-y := compose-test.o glass-test.o line-test.o pace-test.o text-test.o

ccflags-y += -I$(src)/..
