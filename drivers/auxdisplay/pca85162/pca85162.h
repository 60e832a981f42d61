/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of one display. Data flows one way:
 *
 *   line.c, icon.c, sysfs.c	draw on the picture and change the settings
 *   compose.c			adds what depends on the time, and makes a frame
 *   plan.c			turns the frame into messages
 *   bus.c			sends them
 *
 * update.c runs the last three, and is the only way to the chips.
 */
#ifndef PCA85162_H
#define PCA85162_H

#include <linux/bits.h>
#include <linux/dev_printk.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/regulator/consumer.h>
#include <linux/spinlock_types.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "controller/chip.h"
#include "controller/plan.h"
#include "display/glass.h"
#include "property.h"

struct clk;
struct fwnode_handle;
struct i2c_client;

#define PCA85162_BOTH_BANKS	GENMASK(PCA85162_BANKS - 1, 0)

/**
 * struct pca85162_settings - what a user sets, and gets only if the chips take it
 * @enable: the display is on
 * @blink: it blinks
 * @alternate: blinking swaps the banks instead of blanking
 * @input_banks: bit n is set if drawing goes to bank n
 * @output_bank: the bank on the glass
 * @blink_period_ms: a whole cycle
 * @blink_start: when a visible phase began
 */
struct pca85162_settings {
	bool enable;
	bool blink;
	bool alternate;
	u8 input_banks;
	u8 output_bank;
	unsigned int blink_period_ms;
	ktime_t blink_start;
};

/**
 * struct pca85162_field - the part of a line that blinks
 * @digits: bitmap of the digits whose segments do
 * @marks: bitmap of the digits whose marks do
 * @start: when a visible phase began
 */
struct pca85162_field {
	unsigned long *digits;
	unsigned long *marks;
	ktime_t start;
};

/**
 * struct pca85162_bus - the way to the chips
 * @clients: one for each I2C address
 * @smbus: the adapter does SMBus only
 * @no_ack: the chips' acknowledge is not wired
 * @answered: a message has got through since this was cleared
 * @failed_address: the I2C address of the last message that failed
 * @failed_subaddress: the chip that it was for
 * @bytes: bytes sent, with address bytes
 */
struct pca85162_bus {
	struct i2c_client *clients[PCA85162_MAX_ADDRESSES];
	bool smbus;
	bool no_ack;
	bool answered;
	u8 failed_address;
	u8 failed_subaddress;
	u64 bytes;
};

/**
 * struct pca85162_power - what the chips run on
 * @supplies: those of VDD and VLCD that the firmware names
 * @num_supplies: how many those are
 * @clock: the external clock, or NULL
 * @on: we hold supplies and clock on
 * @clock_on: we hold the clock on, which can outlast @on
 */
struct pca85162_power {
	struct regulator_bulk_data supplies[2];
	unsigned int num_supplies;
	struct clk *clock;
	bool on;
	bool clock_on;
};

/* Times are on CLOCK_BOOTTIME: a reading goes on ageing while the system sleeps. */
struct pca85162 {
	/* Fixed once probed */
	struct device *dev;
	struct pca85162_cascade cascade;
	struct pca85162_glass glass;
	unsigned int clock_hz;
	struct bin_attribute ram_attr;
	struct delayed_work work;

	/* Guards what is wanted, here and in lines and icons. Taken in any context. */
	spinlock_t lock;
	u8 *picture[PCA85162_BANKS];
	struct pca85162_field fields[PCA85162_MAX_LINES];
	unsigned int refresh_ms;
	unsigned int timeout_ms;
	bool timed_out;
	ktime_t refreshed;
	ktime_t last_sign_of_life;
	ktime_t update_at;
	ktime_t retry_at;

	/* Changed under both locks, so either will do to read them */
	struct pca85162_settings settings;
	bool running;

	/* Held for a whole update, and guards the rest. Taken before @lock. */
	struct mutex update_lock;
	u8 *composed[PCA85162_BANKS];
	struct pca85162_plan plan;
	struct pca85162_bus bus;
	struct pca85162_power power;
	ktime_t next_frame;
	unsigned int backoff_ms;
	u64 updates;
	u64 errors;
	u64 repairs;
};

/* parse-chips.c */
int pca85162_parse_chips(struct pca85162 *lcd, u32 addresses[PCA85162_MAX_ADDRESSES]);

/* bus.c */
int pca85162_bus_init(struct pca85162 *lcd, const u32 addresses[PCA85162_MAX_ADDRESSES]);
int pca85162_bus_send(void *context, const struct pca85162_message *msgs, unsigned int count);

/* power.c */
int pca85162_power_init(struct pca85162 *lcd);
int pca85162_power_on(struct pca85162_power *power);
void pca85162_power_off(struct pca85162_power *power, bool blank);

/* compose.c */
ktime_t pca85162_compose(struct pca85162 *lcd, const struct pca85162_settings *settings,
			 ktime_t now, struct pca85162_frame *frame);

/* update.c */
int pca85162_update_init(struct pca85162 *lcd, unsigned int max_len);
void pca85162_changed(struct pca85162 *lcd);
void pca85162_sign_of_life(struct pca85162 *lcd);
int pca85162_apply(struct pca85162 *lcd, const struct pca85162_settings *settings);
int pca85162_start(struct pca85162 *lcd);
void pca85162_stop(struct pca85162 *lcd);

/* line.c */
int pca85162_add_lines(struct pca85162 *lcd);

/* icon.c */
#if IS_ENABLED(CONFIG_LEDS_CLASS)
int pca85162_add_icons(struct pca85162 *lcd);
#else
static inline int pca85162_add_icons(struct pca85162 *lcd)
{
	if (lcd->glass.num_icons)
		dev_warn(lcd->dev, "no LED class in this kernel, so icons have no devices\n");

	return 0;
}
#endif

/* sysfs.c, ram.c, debugfs.c */
extern const struct attribute_group *pca85162_groups[];
int pca85162_add_ram(struct pca85162 *lcd);
int pca85162_add_debugfs(struct pca85162 *lcd);
void pca85162_debugfs_init(void);
void pca85162_debugfs_exit(void);

#endif
