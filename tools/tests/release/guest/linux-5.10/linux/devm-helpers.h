/* SPDX-License-Identifier: GPL-2.0 */
/* What the emulator uses and Linux 5.10 lacks. The drivers need none of it. */
#ifndef RIG_DEVM_HELPERS_H
#define RIG_DEVM_HELPERS_H

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

/* The later 5.10 has one with "static" inside. */
#undef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS SIMPLE_DEV_PM_OPS

static inline void rig_cancel_work(void *work)
{
	cancel_delayed_work_sync(work);
}

static inline int devm_delayed_work_autocancel(struct device *dev, struct delayed_work *work,
					       work_func_t function)
{
	INIT_DELAYED_WORK(work, function);

	return devm_add_action(dev, rig_cancel_work, work);
}

static inline void rig_delete_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

static inline int devm_i2c_add_adapter(struct device *dev, struct i2c_adapter *adapter)
{
	return i2c_add_adapter(adapter) ?:
	       devm_add_action_or_reset(dev, rig_delete_adapter, adapter);
}

#endif
