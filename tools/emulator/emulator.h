/* SPDX-License-Identifier: GPL-2.0 */
/*
 * LCD segment controllers on an I2C bus, and one on three GPIO lines.
 *
 * struct emu_board is the whole model, as plain data. struct emu connects it
 * to the kernel: the adapter, the GPIOs, the regulators, the clock and debugfs.
 *
 * "The note" is NXP's AN11494, Cascading NXP LCD segment drivers, revision 1.
 */
#ifndef LCD_EMULATOR_H
#define LCD_EMULATOR_H

#include <linux/bits.h>
#include <linux/clk-provider.h>
#include <linux/compiler.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#ifdef HAVE_LINUX_HEX_H
#include <linux/hex.h>
#endif

#include "lcd-emulator.h"

#define EMU_MAX_OUTPUTS		160
/* Four addresses with eight subaddresses each */
#define EMU_MAX_CHIPS		32
#define EMU_ADDRESSES		128
/* In place of an address, for the chip on the GPIO lines */
#define EMU_ON_PINS		EMU_ADDRESSES
#define EMU_NAME_SIZE		64

enum emu_pin {
	EMU_CS,
	EMU_WR,
	EMU_DATA_PIN,
	EMU_PINS
};

enum emu_commands {
	EMU_CONTINUATION,	/* bit 7 of a command tells whether another follows */
	EMU_CONTROL_NIBBLES,	/* control bytes, the pointer in two halves, a prescaler */
	EMU_CONTROL_WHOLE,	/* control bytes, the pointer in one command */
};

enum emu_reset {
	EMU_RESET_BLANK,
	EMU_RESET_MAYBE_ON,
	EMU_NO_RESET_ANY_WAKES,
	EMU_NO_RESET_DUMMY_WAKES,
	EMU_RESET_UNKNOWN,
};

struct emu_board;
struct emu_chip;

/* What differs between the protocols. The functions that take a byte return its acknowledge. */
struct emu_family {
	unsigned int settle_us;	/* from power-on to the first transfer */
	bool vlcd_from_vdd;	/* the glass gets VDD less VLCD, so it needs no VLCD */
	void (*power_on)(struct emu_board *board, struct emu_chip *chip);
	void (*rst)(struct emu_board *board, struct emu_chip *chip);	/* at each edge of RST */
	bool (*address)(struct emu_board *board, struct emu_chip *chip, u8 byte);
	bool (*write)(struct emu_board *board, struct emu_chip *chip, u8 byte);
	u8 (*read)(struct emu_board *board, struct emu_chip *chip);
	/* In place of the last three: @pin has its new level, and still its old edge_ns. */
	void (*edge)(struct emu_board *board, struct emu_chip *chip, enum emu_pin pin);
};

/* The PCA85162's family, ROHM's dialect, NXP's parts with registers, and the HT1621 */
extern const struct emu_family emu_cascading, emu_rohm, emu_registers, emu_holtek;

struct emu_part {
	const char *name;
	const struct emu_family *family;
	enum emu_commands commands;
	enum emu_reset reset;
	u8 address;		/* with the address pins low */
	u8 addresses;
	u8 outputs;
	u8 columns;		/* of RAM, by table 1 of the note; 0 if that lacks the part */
	u8 subaddresses;
	bool a2_disputed;	/* the note gives it a pin A2, and its data sheet does not */
	bool runs_on;		/* data may go on from its last column into the next chip */
	bool negative_vlcd;
	bool relative;		/* known only second-hand, without its data sheet */
	bool fast_frames;	/* Device_ctrl has a third bit for the frame rate */
	bool reset_disputed;	/* its public drivers disagree on the software reset's code */
	u32 clock_hz;		/* 24 times the frame rate */
	u32 other_frame_hz;	/* a second rate that a pin or the package selects, or 0 */
	bool rate_unknown;	/* @clock_hz is a guess */
	u32 clock_min_hz;
	u32 clock_max_hz;	/* 0 where no external range is known */
	u32 bus_max_hz;
};

/* For emu_chip.undefined_regs */
#define EMU_REG_MODE		BIT(0)
#define EMU_REG_POINTER		BIT(1)
#define EMU_REG_COUNTER		BIT(2)
#define EMU_REG_BANK		BIT(3)
#define EMU_REG_BLINK		BIT(4)
#define EMU_REG_ALL		GENMASK(4, 0)
/* The PCA85162's family lacks these. */
#define EMU_REG_DRIVE		BIT(5)
#define EMU_REG_CLOCK		BIT(6)
#define EMU_REG_PIXELS		BIT(7)
/* Only the HT1621 has these. */
#define EMU_REG_SYSTEM		BIT(8)
#define EMU_REG_TONE		BIT(9)
#define EMU_REG_IRQ		BIT(10)
#define EMU_REG_TEST		BIT(11)

/* For emu_state.nibbles */
#define EMU_NIBBLE_LOW		BIT(0)
#define EMU_NIBBLE_HIGH		BIT(1)
#define EMU_NIBBLES_BOTH	(EMU_NIBBLE_LOW | EMU_NIBBLE_HIGH)

/* What a chip takes the next byte of a message for */
enum emu_expect {
	EMU_NOT_ADDRESSED,
	EMU_COMMAND_WITH_C,
	EMU_CONTROL,
	EMU_ONE_COMMAND,
	EMU_ONE_DATA,
	EMU_LAST_COMMAND,
	EMU_EXTRA_COMMANDS,
	EMU_DATA,
	EMU_POINTER,
	EMU_READ,
};

enum emu_pixels {
	EMU_PIXELS_RAM,
	EMU_PIXELS_ON,
	EMU_PIXELS_OFF,
};

/* What an HT1621 takes the next bit of a frame for */
enum emu_field {
	EMU_FIELD_UNSELECTED,
	EMU_FIELD_ID,
	EMU_FIELD_COMMAND,
	EMU_FIELD_ADDRESS,
	EMU_FIELD_DATA,
	EMU_FIELD_IGNORED,
};

enum emu_source {
	EMU_SOURCE_RC,
	EMU_SOURCE_CRYSTAL,
	EMU_SOURCE_EXTERNAL,
};

enum emu_violation {
	EMU_UNDEFINED_SHOWN,
	EMU_DATA_BEFORE_MODE,
	EMU_UNDEFINED_REGISTER,
	EMU_UNKNOWN_OPCODE,
	EMU_POINTER_RANGE,
	EMU_NO_POINTER,
	EMU_NO_SELECT,
	EMU_RUN_ON,
	EMU_SHARED_CONTROL,
	EMU_MODE_BIT4,
	EMU_GENERAL_CALL,
	EMU_TOO_EARLY,
	EMU_CLOCK_STOPPED,
	EMU_SUPPLY_DROPPED,
	EMU_NO_CLOCK,
	EMU_CLOCK_RATE,
	EMU_CLOCK_UNPOWERED,
	EMU_LONE_SUPPLY,
	EMU_CLOCK_MASTER,
	EMU_ADAPTER_LIMIT,
	EMU_BUS_SPEED,
	EMU_SUSPENDED,
	EMU_SINGLE_DATA,
	EMU_UNKNOWN_PRESCALER,
	EMU_BAD_CASCADE,
	EMU_NOT_RESET,
	EMU_RESET_PULSE,
	EMU_RESERVED_BITS,
	EMU_EARLY_ENABLE,
	EMU_SUPPLY_ORDER,
	EMU_SETUP_TIME,
	EMU_HOLD_TIME,
	EMU_SHORT_FRAME,
	EMU_TEST_MODE,
	EMU_INPUT_UNPOWERED,
	EMU_VIOLATIONS
};

/* All that a chip forgets without power */
struct emu_state {
	/* One entry an output, bit n for row n */
	u8 ram[EMU_MAX_OUTPUTS];
	u8 undefined[EMU_MAX_OUTPUTS];

	bool enabled;
	bool half_bias;
	bool input_bank;
	bool output_bank;
	bool alternate;
	u8 backplanes;
	u8 blink;		/* 0, or 1 for the fastest to 3 */
	u8 prescaler;
	u8 pointer;
	u8 counter;
	u16 undefined_regs;

	/* ROHM's parts and those with registers */
	u16 frame_hz;
	u8 drive_percent;
	u8 pointer_high;	/* what the next ADSET adds */
	u8 control[4];		/* the first registers, as they read */
	enum emu_pixels pixels;
	bool frame_inversion;
	bool boost;
	bool external_clock;
	bool clock_out;
	bool needs_reset;
	bool device_ctrl_set;

	/* The HT1621 */
	enum emu_source source;
	bool system_on;
	bool stopped;		/* it has no system clock */
	bool tone;
	bool irq;
	bool test_mode;
	enum emu_field field;
	unsigned int field_bits;
	u16 shifted;		/* the bits of @field so far */
	bool may_end;		/* the frame so far is a whole one */

	bool powered;
	bool deaf;		/* ignores the bus until it is woken */
	bool waking;		/* will hear after the next STOP */
	bool dummy;		/* the message so far is the dummy byte */
	u64 powered_ns;
	u64 ready_ns;
	u64 blank_ns;		/* when the outputs will have followed the last disable */

	enum emu_expect expect;
	u8 nibbles;		/* halves of the pointer loaded for this run of data */
	bool in_run;		/* data has come since the last pointer command */
	bool far_pointer;	/* the last pointer was meant for a wider chip */
	bool overflowed;	/* this run of data has reached a last column */
	bool left_own;		/* ... of this very chip */
	bool wrapped;		/* ... of the top subaddress */
	bool advance_due;	/* the counter moves on if the run goes on */
	bool counter_disputed;	/* the documents disagree on its value, until a device-select */

	/* Since power-on, the host has set the mode, and has written data. */
	bool mode_set;
	bool written;
	/* Lasting violations that have been recorded */
	DECLARE_BITMAP(standing, EMU_VIOLATIONS);
};

struct emu_chip {
	const struct emu_part *part;
	u8 address;
	u8 subaddress;
	bool no_ack;
	bool silent;		/* a fault has cut it off from the bus */
	bool unplugged;		/* ... and from its supplies */
	struct emu_state state;
	u8 steady[EMU_MAX_OUTPUTS];	/* as of the last emu_board_look() */
};

enum emu_adapter_kind {
	EMU_ADAPTER_I2C,
	EMU_ADAPTER_SMBUS,
	EMU_ADAPTER_SMBUS_BYTE,
};

enum emu_spill_ack {
	EMU_SPILL_ACK_NEVER,
	EMU_SPILL_ACK_NEXT,
	EMU_SPILL_ACK_ALWAYS,
};

enum emu_far_pointer {
	EMU_FAR_UNDEFINED,
	EMU_FAR_IGNORED,
	EMU_FAR_WRAPS,
	EMU_FAR_LAST,
};

enum emu_unused_bits {
	EMU_UNUSED_ZEROS,
	EMU_UNUSED_ONES,
	EMU_UNUSED_STORED,
};

/* All u32, for the table in settings.c. README.md explains them. */
struct emu_settings {
	u32 adapter;
	u32 mangling;
	u32 zero_length;
	u32 max_write_len;
	u32 max_read_len;
	u32 max_messages;
	u32 address_errno;
	u32 data_errno;
	u32 bus_hz;
	u32 hidden_write_len;
	u32 quick_byte;
	u32 nak_ends;
	u32 data_nak_unseen;
	u32 failure_ms;
	u32 zero_errno;

	u32 supplies;
	u32 external_clock;
	u32 clock_hz;
	u32 clock_master;
	u32 frame_hz;
	u32 switch_errno;
	u32 off_errno;
	u32 reset_pin;

	u32 line_us;
	u32 undriven_levels;
	u32 claim_glitch;
	u32 wr_pulse_ns;
	u32 guarded_inputs;

	u32 wide_ram;
	u32 refuse_last;
	u32 advance;
	u32 wrap;
	u32 spill_store;
	u32 spill_ack;
	u32 reset_on;
	u32 far_pointer;
	u32 a2_pin;
	u32 assume_reset;
	u32 strict_wake;
	u32 lit_power_off;
	u32 slow_slaves;
	u32 power_on_reset;
	u32 first_nak;
	u32 short_pointer;
	u32 pointer_wraps;
	u32 soft_reset;
	u32 unused_bits;

	u32 history;
};

/* How much of a failing message reaches the chips */
enum emu_when {
	EMU_BEFORE,
	EMU_MIDDLE,
	EMU_AFTER,
};

/* The countdowns are 0 when idle, and strike as they reach 0. */
struct emu_faults {
	u32 fail_in;
	u32 fail_errno;
	bool fail_lands;
	bool fail_stays;
	u32 message_in;
	u32 message_errno;
	enum emu_when message_when;
	bool message_stays;
	u32 down_errno;
	u32 cut_in;
	u32 brownout_in;
	u32 stray_in;
	bool cut;
	u32 rival_bytes;
	u32 rival_gap_ms;
};

struct emu_counters {
	u64 bytes;
	u64 messages;
	u64 transfers;
	u64 errors;
	u64 faults;
	u64 violations;
	u64 refused;
	u64 clocks;
};

/* Lines of text. Without a buffer it discards them. */
struct emu_journal {
	char *text;
	size_t size;
	size_t len;
	size_t line;		/* where the unfinished line starts */
	bool full;
	unsigned int clears;	/* tells a reader that it has missed lines */
};

enum emu_rail {
	EMU_VDD,
	EMU_VLCD,
	EMU_CLOCK,
	EMU_RAILS
};

/* Who holds a rail on: a driver, the commands "switch" and "hold", or the supply it follows */
#define EMU_BY_CONSUMER		BIT(0)
#define EMU_BY_HAND		BIT(1)
#define EMU_BY_OTHER		BIT(2)
#define EMU_BY_FEEDER		BIT(3)

/* The message that is on the wires */
struct emu_wire {
	bool busy;		/* from a START to the next STOP */
	bool open;		/* the message has yet to be logged */
	unsigned int clocked;
	int result;		/* of the last byte */
	u8 bytes[1024];		/* the first ones, from the address byte on */
};

/* The GPIO lines, and the frame that is on them. The masks have a bit for each enum emu_pin. */
struct emu_pins {
	u8 levels;
	u8 driven;		/* by the host, as outputs */
	unsigned long claimed;	/* by a consumer in the kernel */
	u64 now_ns;		/* a time of their own, which only the host's delays move */
	u64 edge_ns[EMU_PINS];
	u64 clock_ns;		/* the frame's last rising edge of WR */
	unsigned int clocks;
	bool in_edge;		/* a chip is taking an edge, so its violations are the frame's */
	/* The kinds of violation in this frame */
	DECLARE_BITMAP(reported, EMU_VIOLATIONS);
	bool disturbed;		/* by something that is not the host's doing */
	u8 bits[64];		/* the first ones, from the top bit down */
	char device[EMU_NAME_SIZE];	/* the platform device that gets the lines */
};

struct emu_board {
	struct emu_settings set;
	struct emu_faults faults;
	struct emu_counters count;
	struct emu_journal log;
	struct emu_journal violations;
	struct rnd_state random;

	u8 rails[EMU_RAILS];
	bool follows[EMU_RAILS];	/* a supply that is on whenever the other one is */
	u64 switched_ns;	/* when a supply last came on or went off */
	bool dropped_lit;	/* one supply has left a lit chip, so the other must follow */
	bool clock_may_lag;	/* the supplies had a reason to go off before the clock */
	/* The addresses whose last message failed */
	DECLARE_BITMAP(unanswered, EMU_ADDRESSES);
	bool rst_low;
	u64 rst_fell_ns;
	bool suspended;
	int send_result;
	DECLARE_BITMAP(standing, EMU_VIOLATIONS);
	struct emu_wire wire;
	struct emu_pins pins;
	/* The kinds of violation in this message */
	DECLARE_BITMAP(reported, EMU_VIOLATIONS);

	unsigned int num_chips;
	struct emu_chip chips[EMU_MAX_CHIPS];
};

static inline struct emu_chip *emu_chips_end(struct emu_board *board)
{
	return board->chips + board->num_chips;
}

static inline enum emu_rail emu_other_supply(enum emu_rail rail)
{
	return rail == EMU_VDD ? EMU_VLCD : EMU_VDD;
}

static inline u32 emu_draw(struct emu_board *board, u32 limit)
{
	return prandom_u32_state(&board->random) % limit;
}

/* Only the static and 1:2 modes have a second bank. */
static inline bool emu_banked(const struct emu_state *s)
{
	return s->backplanes <= 2;
}

/* ROHM's parts and those with registers count their blink rates from the slowest. */
static inline void emu_blink_slowest_first(struct emu_state *s, u8 code)
{
	s->blink = code ? 4 - code : 0;
	s->undefined_regs &= ~EMU_REG_BLINK;
}

/* GPIO lines, and the name of the device that they are offered to, or "" */
struct emu_offer {
	struct gpiod_lookup_table *lookup;
	char device[EMU_NAME_SIZE];
};

struct emu {
	struct device *dev;
	/* The outermost lock. Runs one script at a time; guards @rehearsal, @held, @converters. */
	struct mutex control_lock;
	/* Guards @board. Nests inside the bus, regulator and clock locks. */
	struct mutex lock;
	struct emu_board board;
	struct emu_board rehearsal;	/* a copy on which a script is tried first */

	/* Under the bus lock */
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	bool reached;		/* a transfer has come since the bus was locked */

	struct clk_hw clock;
	struct regulator *held[EMU_CLOCK];
	const char *converters[EMU_CLOCK];	/* the regulators' names, or NULL */
	struct delayed_work rival;

	struct emu_offer reset_offer;
	struct emu_offer pins_offer;
	u64 lines_idle_ns;	/* when the last change of a line was over; under @lock */
};

/* parts.c */
const struct emu_part *emu_part_find(const char *name);
u8 emu_part_columns(const struct emu_part *part, const struct emu_settings *set);
u8 emu_part_subaddresses(const struct emu_part *part, const struct emu_settings *set);
bool emu_part_has_reset(const struct emu_part *part, const struct emu_settings *set);
u32 emu_part_clock_hz(const struct emu_part *part, const struct emu_settings *set);
bool emu_parts_cascade(const struct emu_part *one, const struct emu_part *other);

/* chip.c */
void emu_chip_power_on(struct emu_board *board, struct emu_chip *chip, bool by_host);
void emu_chip_power_off(struct emu_chip *chip);
void emu_chip_enable(struct emu_board *board, struct emu_chip *chip, bool enable, u64 blanking_ns);
void emu_chip_check_reset(struct emu_board *board, struct emu_chip *chip);
bool emu_chip_too_early(struct emu_board *board, struct emu_chip *chip);
void emu_chip_start(struct emu_board *board, struct emu_chip *chip);
bool emu_chip_address(struct emu_board *board, struct emu_chip *chip, u8 byte);
bool emu_chip_byte(struct emu_board *board, struct emu_chip *chip, u8 byte);
u8 emu_chip_read(struct emu_board *board, struct emu_chip *chip);
void emu_chip_stop(struct emu_chip *chip);

/* cascading-framing.c */
void emu_chip_overhear(struct emu_board *board, struct emu_chip *chip);

/* cascading-commands.c */
void emu_chip_command(struct emu_board *board, struct emu_chip *chip, u8 byte);

/* cascading-ram.c */
bool emu_chip_data(struct emu_board *board, struct emu_chip *chip, u8 byte);

/* outputs.c */
bool emu_chip_driven(const struct emu_chip *chip);
bool emu_chip_blanking(const struct emu_chip *chip);
bool emu_chip_shows_undefined(const struct emu_chip *chip);
const struct emu_chip *emu_clock_master(const struct emu_board *board);
u32 emu_chip_frame_mhz(const struct emu_board *board, const struct emu_chip *chip);
bool emu_chip_blinked(const struct emu_board *board, const struct emu_chip *chip, u64 now_ns);
void emu_chip_picture(const struct emu_board *board, const struct emu_chip *chip, bool blinked,
		      u8 *picture);

/* board.c */
#define EMU_EVERY_SUBADDRESS	U8_MAX
extern const char *const emu_rail_names[EMU_RAILS];
int emu_board_add(struct emu_board *board, const struct emu_part *part, u8 address,
		  u8 subaddress, bool no_ack);
int emu_board_remove(struct emu_board *board, u8 address, u8 subaddress);
int emu_board_silence(struct emu_board *board, u8 address, u8 subaddress, bool silent,
		      bool unplugged);
void emu_board_switch(struct emu_board *board, enum emu_rail rail, u8 holder, bool on);
void emu_board_follow(struct emu_board *board, enum emu_rail rail, bool follows);
void emu_board_rst(struct emu_board *board, bool low);
void emu_board_cut(struct emu_board *board, bool cut);
void emu_board_brownout(struct emu_board *board);
void emu_board_suspend(struct emu_board *board, bool suspended);
bool emu_board_look(struct emu_board *board);
void emu_board_record_picture(struct emu_board *board);
void emu_board_settle(struct emu_board *board);
void emu_board_end_message(struct emu_board *board, const struct i2c_msg *msg, int result,
			   unsigned int clocked);

/* sequence.c */
void emu_board_check_supplies(struct emu_board *board, bool in_use);
void emu_board_check_switch(struct emu_board *board, enum emu_rail rail, bool on);
void emu_board_judge(struct emu_board *board);

/* wire.c: all that a bus master needs. Call with emu->lock held. */
#define EMU_NAK		LCD_EMULATOR_NAK
void emu_wire_start(struct emu_board *board);
int emu_wire_byte(struct emu_board *board, u8 byte);
int emu_wire_read(struct emu_board *board, u8 *byte);
void emu_wire_stop(struct emu_board *board);
int emu_wire_errno(const struct emu_board *board);
void emu_wire_report(struct emu_board *board, const struct i2c_msg *msg, int result);

/* main.c */
extern struct emu *emu_instance;

/* converter.c */
extern struct platform_driver emu_converter_driver;

/* master.c */
int emu_bus_transfer(struct emu_board *board, const struct i2c_msg *msgs, unsigned int num);

/* journal.c */
void emu_nibbles(char *text, const u8 *values, unsigned int count);
void emu_journal_clear(struct emu_journal *journal);
void emu_journal_begin(struct emu_journal *journal);
__printf(2, 3) void emu_journal_add(struct emu_journal *journal, const char *fmt, ...);
void emu_journal_end(struct emu_journal *journal);
void emu_log_message(struct emu_board *board, const struct i2c_msg *msg, int result,
		     unsigned int clocked, bool changed);
__printf(2, 3) void emu_log(struct emu_board *board, const char *fmt, ...);
__printf(3, 4) void emu_violation(struct emu_board *board, enum emu_violation kind,
				  const char *fmt, ...);
__printf(4, 5) void emu_chip_violation(struct emu_board *board, const struct emu_chip *chip,
				       enum emu_violation kind, const char *fmt, ...);

/* settings.c */
void emu_settings_reset(struct emu_settings *set);
int emu_settings_change(struct emu_settings *set, const char *name, u32 value);

/* control.c */
void emu_control_reset(struct emu_board *board);
int emu_control_line(struct emu_board *board, char *line);
int emu_control(struct emu *emu, const char *script);

/* adapter.c */
u64 emu_bus_time_us(u64 bytes, u32 hz);
void emu_adapter_update(struct emu *emu);
int emu_adapter_register(struct emu *emu);

/* pins.c */
extern const char *const emu_pin_names[EMU_PINS];
void emu_pins_drive(struct emu_board *board, enum emu_pin pin, bool high);
void emu_pins_release(struct emu_board *board, enum emu_pin pin);
void emu_pins_float(struct emu_board *board);
void emu_pins_reset(struct emu_board *board);

/* gpio.c */
void emu_gpio_offer(struct emu *emu, const struct emu_board *wanted);
int emu_gpio_register(struct emu *emu);

/* rival.c */
void emu_rival_update(struct emu *emu);
int emu_rival_register(struct emu *emu);

/* supplies.c */
extern const struct regulator_ops emu_supply_ops;
void emu_supply_release(struct emu *emu, enum emu_rail rail);
void emu_supplies_release(struct emu *emu, const struct emu_board *wanted);
void emu_supplies_hold(struct emu *emu, const struct emu_board *wanted);
int emu_supplies_register(struct emu *emu);

/* debugfs.c */
int emu_debugfs_register(struct emu *emu);

#endif
