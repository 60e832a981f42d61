// SPDX-License-Identifier: GPL-2.0
/*
 * Sleep and shutdown in the guest of "make run".
 *
 * The guest sleeps in s2idle, where its timers go on. One of them ends the sleep at the RTC's
 * alarm, since on the real clock the RTC's own interrupt comes only once in a boot. The guest has
 * no button, so without an alarm it does so after a few seconds.
 *
 * A power-off, halt or reboot waits once the devices that were added after this module are shut
 * down. Programs go on running, and can look at the glass. /sys/kernel/debug/shutdown becomes
 * readable for poll() at that moment. A write to it, then or earlier, lets the guest end.
 */

#include <linux/completion.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/poll.h>
#include <linux/reboot.h>
#include <linux/rtc.h>
#include <linux/suspend.h>
#include <linux/timerqueue.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#define WAKE_AFTER_S	5

static struct rtc_device *rtc;
static DECLARE_WAIT_QUEUE_HEAD(waker);
static ktime_t wake_after;
static bool asleep;

static DECLARE_WAIT_QUEUE_HEAD(watchers);
static DECLARE_COMPLETION(may_end);
static bool devices_down;

static void wake_when_due(struct work_struct *work)
{
	if (!wait_event_hrtimeout(waker, !READ_ONCE(asleep), wake_after))
		return;

	rtc_update_irq(rtc, 1, RTC_IRQF | RTC_AF);
	pm_system_wakeup();
}

static DECLARE_WORK(wake_work, wake_when_due);

static int start_timer(struct device *dev)
{
	struct timerqueue_node *alarm = timerqueue_getnext(&rtc->timerqueue);
	struct rtc_time now;
	int ret;

	wake_after = ktime_set(WAKE_AFTER_S, 0);
	if (alarm) {
		ret = rtc_read_time(rtc, &now);
		if (ret)
			return ret;

		wake_after = ktime_sub(alarm->expires, rtc_tm_to_ktime(now));
	}

	WRITE_ONCE(asleep, true);
	queue_work(system_long_wq, &wake_work);

	return 0;
}

static int stop_timer(struct device *dev)
{
	WRITE_ONCE(asleep, false);
	wake_up(&waker);
	flush_work(&wake_work);

	return 0;
}

static const struct dev_pm_ops guest_power_pm_ops = {
	LATE_SYSTEM_SLEEP_PM_OPS(start_timer, stop_timer)
};

static __poll_t shutdown_poll(struct file *file, poll_table *table)
{
	poll_wait(file, &watchers, table);

	return READ_ONCE(devices_down) ? EPOLLIN : 0;
}

static ssize_t shutdown_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	complete_all(&may_end);

	return count;
}

static const struct file_operations shutdown_fops = {
	.poll = shutdown_poll,
	.write = shutdown_write,
};

static void hold_shutdown(struct platform_device *pdev)
{
	WRITE_ONCE(devices_down, true);
	wake_up_all(&watchers);
	wait_for_completion(&may_end);
}

/* A guest that started again would run its command again. The devices have seen a reboot by now. */
static int power_off_instead(struct sys_off_data *data)
{
	kernel_power_off();

	return NOTIFY_DONE;
}

static int __init guest_power_probe(struct platform_device *pdev)
{
	int ret;

	ret = devm_register_sys_off_handler(&pdev->dev, SYS_OFF_MODE_RESTART_PREPARE,
					    SYS_OFF_PRIO_DEFAULT, power_off_instead, NULL);
	if (ret)
		return ret;

	rtc = rtc_class_open("rtc0");
	if (!rtc)
		return -ENODEV;

	debugfs_create_file("shutdown", 0600, NULL, NULL, &shutdown_fops);

	return 0;
}

static struct platform_driver guest_power_driver = {
	.driver = {
		.name = "guest-power",
		.pm = &guest_power_pm_ops,
	},
	.shutdown = hold_shutdown,
};

/* There is no exit: the module stays until the guest ends. */
static int __init guest_power_init(void)
{
	return PTR_ERR_OR_ZERO(platform_create_bundle(&guest_power_driver, guest_power_probe,
						      NULL, 0, NULL, 0));
}
module_init(guest_power_init);

MODULE_DESCRIPTION("Sleep and shutdown in the guest of make run");
MODULE_LICENSE("GPL");
