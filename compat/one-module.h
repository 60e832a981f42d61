/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Included ahead of the two files that would each start a module of their own in a kernel tree.
 * It hands their first and last functions to one-module.c.
 */
#ifndef PCA85162_COMPAT_ONE_MODULE_H
#define PCA85162_COMPAT_ONE_MODULE_H

#include <linux/init.h>
#include <linux/module.h>

extern const initcall_t compat_library_init, compat_driver_init;
extern const exitcall_t compat_library_exit, compat_driver_exit;

#ifdef COMPAT_PART
#undef module_init
#undef module_exit
#undef MODULE_DESCRIPTION
#undef MODULE_LICENSE
/* The library also exits if the driver fails to start. */
#undef __exit

#define module_init(function)	const initcall_t __PASTE(COMPAT_PART, _init) __initconst = function
#define module_exit(function)	const exitcall_t __PASTE(COMPAT_PART, _exit) = function
#define MODULE_DESCRIPTION(...)
#define MODULE_LICENSE(...)
#define __exit
#endif

#endif
