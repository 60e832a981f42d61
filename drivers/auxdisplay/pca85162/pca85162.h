/* SPDX-License-Identifier: GPL-2.0 */
/*
 * NXP PCA85162 and related LCD segment controllers.
 *
 *   frame -> plan.c -> messages, encoded by command.c -> bus.c -> I2C
 *
 * The documents cited are NXP's data sheets of the PCA85162 (rev. 4), PCA85232 (rev. 1), PCA85262
 * (rev. 4), PCA85276 (rev. 1) and PCF8576D (rev. 15.1), and its application note AN11494 (rev. 1).
 */
#ifndef PCA85162_H
#define PCA85162_H

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/types.h>

#include "../seglcd/seglcd.h"

struct i2c_client;

/* part.c */

#define PCA85162_CLOCKS_PER_FRAME	24
#define PCA85162_BLINK_RATES		3
/* The operand that the PCA85232's prescaler resets to, for 146 Hz */
#define PCA85162_DEFAULT_PRESCALER	3

/* The three command structures of AN11494 section 6.1 */
enum pca85162_protocol {
	PCA85162_CONTINUATION_BIT,
	PCA85162_CONTROL_BYTE,
	PCA85162_SPLIT_POINTER,		/* control bytes, and a pointer command for each nibble */
};

struct pca85162_part {
	const char *name;	/* as in a compatible, without the vendor */
	enum pca85162_protocol protocol;
	u8 outputs;
	u8 columns;		/* the width of its RAM by AN11494; the data sheets give @outputs */
	u8 subaddresses;
	u8 address;		/* the lower of its two I2C addresses */
	u16 clock_hz;		/* of its oscillator, nominal */
	u16 top_clock_hz;	/* the same at the top of its tolerance, 0 if that is not known */
	u16 fast_clock_hz;	/* the other nominal one, where a pin or the package chooses */
	u16 min_clock_hz;	/* the range of an external clock, 0 if that is not known */
	u16 max_clock_hz;
	bool needs_dummy_byte;	/* it is not known to have a power-on reset */
	bool has_prescaler;	/* and its operands are known */
};

enum pca85162_part_id {
#define PCA85162_PART(id, ...) id,
#include "part-list.h"
#undef PCA85162_PART
	PCA85162_NUM_PARTS
};

extern const struct pca85162_part pca85162_parts[PCA85162_NUM_PARTS];

const struct pca85162_part *pca85162_find_part(const char *name);
int pca85162_find_prescaler(unsigned int frame_hz);
unsigned int pca85162_frame_us(unsigned int clock_hz, unsigned int prescaler);
unsigned int pca85162_blink_ms(unsigned int clock_hz, unsigned int rate);

/* cascade.c */

#define PCA85162_MAX_ADDRESSES		2
#define PCA85162_MAX_SUBADDRESSES	8
#define PCA85162_MAX_CHIPS		(PCA85162_MAX_ADDRESSES * PCA85162_MAX_SUBADDRESSES)
#define PCA85162_MAX_CHIP_OUTPUTS	160
/* At each address, four PCA85232 or eight PCA85233 */
#define PCA85162_MAX_OUTPUTS		(PCA85162_MAX_ADDRESSES * 640)

struct pca85162_chip {
	const struct pca85162_part *part;
	u8 address;		/* 0 for the first I2C address, 1 for the second */
	u8 subaddress;		/* the level of its pins A0 to A2 */
	u16 first;		/* the number of its output S0, counted along the cascade */
};

/* The chips behind one glass */
struct pca85162_cascade {
	const struct pca85162_part *master;	/* of the clock; it is at the first address */
	unsigned int clock_hz;		/* nominal */
	bool master_gates_clock;	/* the others have a clock only while it is on */
	unsigned int backplanes;
	bool half_bias;
	bool no_ack;			/* the acknowledge is not wired */
	u8 prescaler;			/* the operand of that command */
	unsigned int outputs;
	unsigned int num_addresses;
	u32 addresses[PCA85162_MAX_ADDRESSES];
	unsigned int num_chips;
	struct pca85162_chip chips[PCA85162_MAX_CHIPS];
};

/* The RAM has four rows, so there is room for a second bank up to 1:2. */
static inline bool pca85162_has_banks(const struct pca85162_cascade *cascade)
{
	return cascade->backplanes <= 2;
}

void pca85162_add_chip(struct pca85162_cascade *cascade, const struct pca85162_part *part,
		       unsigned int strap);
int pca85162_parse_cascade(struct i2c_client *client, const struct pca85162_part *master,
			   struct pca85162_cascade *cascade);
int pca85162_check_clock(struct device *dev, const struct pca85162_cascade *cascade,
			 unsigned long rate, bool external);

/* command.c */

/* The least that carries a device-select, a pointer and a data byte on every part */
#define PCA85162_MIN_MESSAGE	8
/* USB adapters such as the CP2112 and the MCP2221 fail above this, and declare no limit. */
#define PCA85162_MAX_MESSAGE	60

enum pca85162_message_kind {
	PCA85162_NORMAL,
	PCA85162_REFUSED_END,	/* its last byte is known to go unacknowledged */
	PCA85162_DUMMY_BYTE,	/* START, a zero byte, STOP; it has no address and no bytes */
};

/* One I2C write, without its address byte */
struct pca85162_message {
	enum pca85162_message_kind kind;
	enum pca85162_protocol protocol;
	u8 address;
	u8 subaddress;		/* a chip that is absent if the message is not acknowledged */
	bool after_pause;	/* let other devices use the bus first */
	bool after_blanking;	/* keep the bus, and wait for chips that were switched off */
	unsigned int len;
	u8 buf[PCA85162_MAX_MESSAGE];
};

static inline unsigned int pca85162_command_size(enum pca85162_protocol protocol)
{
	return protocol == PCA85162_CONTINUATION_BIT ? 1 : 2;
}

/* The bytes that pca85162_put_pointer() and pca85162_put_data() add to the data itself */
static inline unsigned int pca85162_run_size(enum pca85162_protocol protocol)
{
	if (protocol == PCA85162_CONTINUATION_BIT)
		return 1;

	return protocol == PCA85162_SPLIT_POINTER ? 5 : 3;
}

/* How many outputs one data byte moves the pointer */
static inline unsigned int pca85162_step(unsigned int backplanes)
{
	return DIV_ROUND_UP(BITS_PER_BYTE, backplanes);
}

/* Each appends to @msg, which must have room and is well formed afterwards. Data comes last. */
void pca85162_put_mode(struct pca85162_message *msg, unsigned int backplanes, bool half_bias,
		       bool enable);
void pca85162_put_pointer(struct pca85162_message *msg, unsigned int output);
void pca85162_put_select(struct pca85162_message *msg, unsigned int subaddress);
void pca85162_put_banks(struct pca85162_message *msg, unsigned int input, unsigned int output);
void pca85162_put_blink(struct pca85162_message *msg, unsigned int rate, bool alternate);
void pca85162_put_prescaler(struct pca85162_message *msg, unsigned int operand);
void pca85162_put_data(struct pca85162_message *msg, unsigned int backplanes, const u8 *ram,
		       unsigned int bytes);

/* plan.c */

/* Whether a chip acknowledges a byte that reaches the end of its RAM */
enum pca85162_answer {
	PCA85162_EXPECTED,	/* no document says that it might not */
	PCA85162_DOUBTED,	/* to be found out */
	PCA85162_ACKNOWLEDGED,
	PCA85162_REFUSED,
};

struct pca85162_ram_end {
	enum pca85162_answer fill;	/* to a byte that ends exactly on the last column */
	enum pca85162_answer spill;	/* to the one past it, which alone reaches BP2 at 1:3 */
	bool erratic;			/* neither answer means anything */
};

/* The chips at one I2C address, which all obey every command */
struct pca85162_group {
	enum pca85162_protocol protocol;
	bool has_prescaler;		/* all of them */
	unsigned int narrowest;		/* the fewest outputs that one of them has */
	bool mixed;			/* another has more */
	unsigned long present;		/* bit n for a chip at subaddress n */
	const struct pca85162_chip *chips[PCA85162_MAX_SUBADDRESSES];
	struct pca85162_ram_end ends[PCA85162_MAX_SUBADDRESSES];
	int selected;			/* their subaddress counter, negative if not known */
	u8 input_bank;
	struct pca85162_message msg;	/* being put together */
};

struct pca85162_planner {
	/* Set before pca85162_planner_init() */
	const struct pca85162_cascade *cascade;
	struct seglcd_report *report;
	int (*send)(void *context, const struct pca85162_message *msg);
	void *context;
	unsigned int max_len;		/* of a message */
	bool resends;			/* the bus may repeat one, after some of it has arrived */

	/* What is known of the chips */
	struct pca85162_group groups[PCA85162_MAX_ADDRESSES];
	struct seglcd_registers chip_regs;
	u8 shadow[SEGLCD_BANKS][PCA85162_MAX_OUTPUTS];	/* their RAM */
	bool needs_dummy_byte;
	int dummy_byte_err;		/* why the last one did not go out */
	int refusal;			/* the adapter's error for a refused byte, once seen */
	bool failed;			/* the last update */

	/* The update that is under way */
	bool sends_all;
	int err;			/* its first */
	u8 failed_address;		/* of the message that had it */
	u8 failed_subaddress;
	unsigned int turn_bytes;	/* sent since other devices could last use the bus */
	bool pause;			/* let them use it before the next message */
};

/* The usual codes for a missing acknowledge. i2c-algo-bit gives -EIO for a data byte. */
static inline bool pca85162_is_nak(int err)
{
	return err == -ENXIO || err == -EREMOTEIO || err == -EIO;
}

void pca85162_planner_init(struct pca85162_planner *planner);
void pca85162_doubt_ram_ends(struct pca85162_planner *planner);
int pca85162_plan_frame(struct pca85162_planner *planner, const struct seglcd_frame *frame);
int pca85162_plan_blank(struct pca85162_planner *planner);

/* bus.c */

struct pca85162_bus {
	struct seglcd *lcd;
	struct i2c_client *clients[PCA85162_MAX_ADDRESSES];
	unsigned int max_len;		/* of a message */
	bool no_ack;			/* the chips' acknowledge is not wired */
	bool can_ignore_nak;		/* it can be told not to report a refused byte */
	bool locked;			/* we have the bus */
};

int pca85162_bus_init(struct pca85162_bus *bus, struct i2c_client *client,
		      const struct pca85162_cascade *cascade);
int pca85162_bus_send(void *context, const struct pca85162_message *msg);
void pca85162_bus_release(struct pca85162_bus *bus);

#endif
