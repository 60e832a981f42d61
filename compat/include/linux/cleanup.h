/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Scoped locks and pointers, as far as the driver uses them, for the kernels
 * before 6.5 that have no such header. compat.h has the functions for __free().
 */
#ifndef PCA85162_COMPAT_CLEANUP_H
#define PCA85162_COMPAT_CLEANUP_H

#include <linux/compiler.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#define compat_on_exit(function) __attribute__((__cleanup__(function), __unused__))

#define __free(kind) compat_on_exit(__free_##kind)
#define no_free_ptr(pointer) \
	({ typeof(pointer) *compat_at = &(pointer), compat_kept = *compat_at; \
	   *compat_at = NULL; compat_kept; })

struct compat_guard {
	void *lock;
	unsigned long flags;
};

static inline struct compat_guard compat_lock_mutex(struct mutex *lock)
{
	mutex_lock(lock);

	return (struct compat_guard){ .lock = lock };
}

static inline void compat_unlock_mutex(struct compat_guard *held)
{
	mutex_unlock(held->lock);
}

static inline struct compat_guard compat_lock_spinlock_irqsave(spinlock_t *lock)
{
	struct compat_guard held = { .lock = lock };

	spin_lock_irqsave(lock, held.flags);

	return held;
}

static inline void compat_unlock_spinlock_irqsave(struct compat_guard *held)
{
	spin_unlock_irqrestore(held->lock, held->flags);
}

#define compat_guard_named(name, kind) \
	struct compat_guard name compat_on_exit(compat_unlock_##kind) = compat_lock_##kind

#define guard(kind) compat_guard_named(__UNIQUE_ID(held), kind)

#define scoped_guard(kind, lock) \
	for (compat_guard_named(compat_held, kind)(lock), *compat_once = &compat_held; \
	     compat_once; compat_once = NULL)

#endif
