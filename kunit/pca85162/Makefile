# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCA85162_KUNIT_TEST) += pca85162-kunit.o
pca85162-kunit-y := command-test.o model.o plan-test.o plan-random-test.o rig.o

ccflags-y += -I$(src)/..
