// SPDX-License-Identifier: GPL-2.0
/*
 * Made by pca85162-glass. Declares a display to the @DRIVER@ driver whenever its
 * I2C adapter is there. An element is two numbers: output and backplane.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/workqueue.h>

/* The tool puts adapter_name, nodes and board_info here. */

/* Only the work changes these, and the exit after it. Each holds a reference. */
static struct i2c_adapter *adapter;
static struct i2c_client *client;

/*
 * The I2C core deletes the clients of an adapter that is unplugged, perhaps
 * while this module is being unloaded. So the client goes on the list of those
 * made by new_device: whoever takes it off, under the list's lock, deletes it.
 */
static void lock_clients(void)
{
	mutex_lock_nested(&adapter->userspace_clients_lock, i2c_adapter_depth(adapter));
}

static void declare_display(void)
{
	lock_clients();
	client = i2c_new_client_device(adapter, &board_info);
	if (IS_ERR(client)) {
		pr_err("cannot add a device at %#x on %s: %pe\n", board_info.addr,
		       dev_name(&adapter->dev), client);
		client = NULL;
	} else {
		get_device(&client->dev);
		list_add_tail(&client->detected, &adapter->userspace_clients);
	}
	mutex_unlock(&adapter->userspace_clients_lock);
}

static void withdraw_display(void)
{
	struct i2c_client *listed;

	lock_clients();
	list_for_each_entry(listed, &adapter->userspace_clients, detected) {
		if (listed != client)
			continue;

		list_del(&client->detected);
		if (device_is_registered(&client->dev))
			i2c_unregister_device(client);
		break;
	}
	mutex_unlock(&adapter->userspace_clients_lock);

	put_device(&client->dev);
	client = NULL;
}

static void leave_adapter(void)
{
	if (client)
		withdraw_display();
	if (adapter)
		put_device(&adapter->dev);
	adapter = NULL;
}

static int is_our_adapter(struct device *dev, const void *unused)
{
	struct i2c_adapter *candidate = i2c_verify_adapter(dev);

	return candidate && strstarts(candidate->name, adapter_name);
}

/* The bus lists the oldest first, so a second adapter of this name changes nothing. */
static void follow_adapter(struct work_struct *work)
{
	struct device *dev = bus_find_device(&i2c_bus_type, NULL, NULL, is_our_adapter);

	if (adapter && dev == &adapter->dev) {
		put_device(dev);
		return;
	}

	leave_adapter();
	if (dev) {
		adapter = to_i2c_adapter(dev);
		declare_display();
	}
}

static DECLARE_DELAYED_WORK(follow_work, follow_adapter);

/*
 * Adding or deleting the client calls this notifier again, so that is left to
 * the work. It waits a moment, because an adapter is announced while its own
 * driver is still probing.
 */
static int bus_changed(struct notifier_block *block, unsigned long action, void *dev)
{
	if ((action == BUS_NOTIFY_ADD_DEVICE || action == BUS_NOTIFY_REMOVED_DEVICE) &&
	    i2c_verify_adapter(dev))
		schedule_delayed_work(&follow_work, msecs_to_jiffies(100));

	return NOTIFY_DONE;
}

static struct notifier_block bus_notifier = { .notifier_call = bus_changed };

static int __init board_init(void)
{
	int ret;

	ret = software_node_register_node_group(nodes);
	if (ret)
		return ret;

	ret = bus_register_notifier(&i2c_bus_type, &bus_notifier);
	if (ret) {
		software_node_unregister_node_group(nodes);
		return ret;
	}

	schedule_delayed_work(&follow_work, 0);
	flush_delayed_work(&follow_work);
	if (!READ_ONCE(adapter))
		pr_info("waiting for an I2C adapter whose name starts with \"%s\"\n", adapter_name);

	return 0;
}
module_init(board_init);

static void __exit board_exit(void)
{
	bus_unregister_notifier(&i2c_bus_type, &bus_notifier);
	cancel_delayed_work_sync(&follow_work);
	leave_adapter();
	software_node_unregister_node_group(nodes);
}
module_exit(board_exit);

MODULE_DESCRIPTION("Declares a segment LCD to the @DRIVER@ driver");
MODULE_LICENSE("GPL");
MODULE_SOFTDEP("pre: @DRIVER@");
