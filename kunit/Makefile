# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCA85162_KUNIT_TEST) += pca85162-kunit.o

pca85162-kunit-y := command-test.o compose-test.o pace-test.o glass-test.o text-test.o
pca85162-kunit-y += model.o plan-test.o plan-random-test.o rig.o

ccflags-y += -I$(src)/..
