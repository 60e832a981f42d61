// SPDX-License-Identifier: GPL-2.0
/* The module: binds to the device tree's node, or makes a device of its own. */

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "emulator.h"

#define COMPATIBLE	"pca85162,emulator"

static char *chips[EMU_MAX_CHIPS];
static unsigned int num_chips;
module_param_array(chips, charp, &num_chips, 0444);
MODULE_PARM_DESC(chips, "Chips to start with, each PART[:ADDRESS[:SUBADDRESS[:no-ack]]]");

static struct platform_device *own_device;

/* The module loads only if its one device binds, and that cannot be unbound by hand. */
struct emu *emu_instance;

static void free_text(void *text)
{
	vfree(text);
}

static int alloc_journal(struct device *dev, struct emu_journal *journal, size_t size)
{
	journal->size = size;
	journal->text = vmalloc(size);
	if (!journal->text)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, free_text, journal->text);
}

static int add_chips(struct emu *emu)
{
	unsigned int i;
	int ret;

	for (i = 0; i < num_chips; i++) {
		char *line = kasprintf(GFP_KERNEL, "add %s", chips[i]);

		if (!line)
			return -ENOMEM;

		strreplace(line, ':', ' ');
		ret = emu_control_line(&emu->board, line);
		kfree(line);
		if (ret)
			return dev_err_probe(emu->dev, ret, "cannot add the chip %s\n", chips[i]);
	}

	return 0;
}

static int emu_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct emu *emu;
	int ret;

	emu = devm_kzalloc(dev, sizeof(*emu), GFP_KERNEL);
	if (!emu)
		return -ENOMEM;

	emu->dev = dev;
	mutex_init(&emu->control_lock);
	mutex_init(&emu->lock);
	platform_set_drvdata(pdev, emu);
	emu_control_reset(&emu->board);

	ret = alloc_journal(dev, &emu->board.log, SZ_8M);
	if (ret)
		return ret;

	ret = alloc_journal(dev, &emu->board.violations, SZ_256K);
	if (ret)
		return ret;

	/* Chips and supplies first: the adapter's clients may probe at once. */
	ret = add_chips(emu);
	if (ret)
		return ret;

	ret = emu_supplies_register(emu);
	if (ret)
		return ret;

	ret = emu_adapter_register(emu);
	if (ret)
		return ret;

	ret = emu_gpio_register(emu);
	if (ret)
		return ret;

	ret = emu_rival_register(emu);
	if (ret)
		return ret;

	ret = emu_debugfs_register(emu);
	if (ret)
		return ret;

	emu_instance = emu;
	return 0;
}

static int set_suspended(struct device *dev, bool suspended)
{
	struct emu *emu = dev_get_drvdata(dev);

	mutex_lock(&emu->lock);
	emu_board_suspend(&emu->board, suspended);
	mutex_unlock(&emu->lock);

	return 0;
}

static int emu_suspend(struct device *dev)
{
	return set_suspended(dev, true);
}

static int emu_resume(struct device *dev)
{
	return set_suspended(dev, false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(emu_pm_ops, emu_suspend, emu_resume);

static const struct of_device_id emu_of_match[] = {
	{ .compatible = COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, emu_of_match);

static struct platform_driver emu_driver = {
	.driver = {
		.name = "lcd-emulator",
		.of_match_table = emu_of_match,
		.pm = pm_sleep_ptr(&emu_pm_ops),
	},
};

static int __init emu_init(void)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, COMPATIBLE);
	int ret;

	if (!node) {
		own_device = platform_device_register_simple(emu_driver.driver.name,
							     PLATFORM_DEVID_NONE, NULL, 0);
		if (IS_ERR(own_device))
			return PTR_ERR(own_device);
	}
	of_node_put(node);

	/* This way a bad parameter fails the load. */
	ret = platform_driver_probe(&emu_driver, emu_probe);
	if (ret)
		goto remove_device;

	ret = platform_driver_register(&emu_converter_driver);
	if (!ret)
		return 0;

	platform_driver_unregister(&emu_driver);
remove_device:
	platform_device_unregister(own_device);
	return ret;
}
module_init(emu_init);

static void __exit emu_exit(void)
{
	platform_driver_unregister(&emu_converter_driver);
	platform_driver_unregister(&emu_driver);
	platform_device_unregister(own_device);
}
module_exit(emu_exit);

MODULE_DESCRIPTION("Emulated LCD segment controllers");
MODULE_LICENSE("GPL");
