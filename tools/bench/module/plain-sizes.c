// SPDX-License-Identifier: GPL-2.0
/* The same structures in a kernel without lock debugging. */

#undef CONFIG_DEBUG_LOCK_ALLOC
#undef CONFIG_DEBUG_MUTEXES
#undef CONFIG_DEBUG_RT_MUTEXES
#undef CONFIG_DEBUG_RWSEMS
#undef CONFIG_DEBUG_SPINLOCK
#undef CONFIG_LOCKDEP
#undef CONFIG_PROVE_LOCKING
#undef CONFIG_PROVE_RCU

#include "sizes.c"
