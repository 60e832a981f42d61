# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_PCA85162) += pca85162.o
pca85162-y := bus.o cascade.o command.o main.o part.o plan.o

obj-$(CONFIG_PCA85162_KUNIT_TEST) += tests/
