// SPDX-License-Identifier: GPL-2.0
/*
 * Command encoding and RAM packing. See the PCA85162 data sheet, sections 7.1, 7.6 and 8.7,
 * the PCA85232 data sheet, sections 7.16.6 and 7.17, and AN11494 section 6.1.
 */

#include <kunit/visibility.h>
#include <linux/bitfield.h>
#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/export.h>

#include "pca85162.h"

/* In a command with a continuation bit: a command follows. In a control byte: CO. */
#define CONTINUE		BIT(7)
#define CONTROL_DATA		BIT(6)

#define MODE_ENABLE		BIT(3)
#define MODE_HALF_BIAS		BIT(2)
#define MODE_BACKPLANES		GENMASK(1, 0)	/* 4 is 0 */
#define BANK_INPUT		BIT(1)
#define BANK_OUTPUT		BIT(0)
#define BLINK_ALTERNATE		BIT(2)
#define BLINK_RATE		GENMASK(1, 0)
#define POINTER_HIGH		GENMASK(7, 4)
#define POINTER_LOW		GENMASK(3, 0)

/* The opcodes of a part with a continuation bit are these without bit 7. */
#define OP_POINTER		0x00
#define OP_POINTER_LOW		0x40
#define OP_MODE			0xc0
#define OP_SELECT		0xe0
#define OP_PRESCALER		0xe8
#define OP_BLINK		0xf0
#define OP_BANKS		0xf8

/*
 * Every protocol says in advance that a command is the last one. So each is
 * written as the last, and amended when something follows it.
 */
static void pca85162_continue(struct pca85162_message *msg)
{
	if (msg->len)
		msg->buf[msg->len - pca85162_command_size(msg->protocol)] |= CONTINUE;
}

static void pca85162_put(struct pca85162_message *msg, u8 op)
{
	pca85162_continue(msg);

	if (msg->protocol == PCA85162_CONTINUATION_BIT)
		op &= ~CONTINUE;
	else
		msg->buf[msg->len++] = 0;

	msg->buf[msg->len++] = op;
}

void pca85162_put_mode(struct pca85162_message *msg, unsigned int backplanes, bool half_bias,
		       bool enable)
{
	pca85162_put(msg, OP_MODE | (enable ? MODE_ENABLE : 0) | (half_bias ? MODE_HALF_BIAS : 0) |
		     (backplanes & MODE_BACKPLANES));
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_mode);

void pca85162_put_pointer(struct pca85162_message *msg, unsigned int output)
{
	if (msg->protocol == PCA85162_SPLIT_POINTER) {
		pca85162_put(msg, OP_POINTER | FIELD_GET(POINTER_HIGH, output));
		pca85162_put(msg, OP_POINTER_LOW | FIELD_GET(POINTER_LOW, output));
	} else {
		pca85162_put(msg, OP_POINTER | output);
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_pointer);

void pca85162_put_select(struct pca85162_message *msg, unsigned int subaddress)
{
	pca85162_put(msg, OP_SELECT | subaddress);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_select);

void pca85162_put_banks(struct pca85162_message *msg, unsigned int input, unsigned int output)
{
	pca85162_put(msg, OP_BANKS | (input ? BANK_INPUT : 0) | (output ? BANK_OUTPUT : 0));
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_banks);

void pca85162_put_blink(struct pca85162_message *msg, unsigned int rate, bool alternate)
{
	pca85162_put(msg, OP_BLINK | (alternate ? BLINK_ALTERNATE : 0) | (rate & BLINK_RATE));
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_blink);

void pca85162_put_prescaler(struct pca85162_message *msg, unsigned int operand)
{
	pca85162_put(msg, OP_PRESCALER | operand);
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_prescaler);

/*
 * End a message that has just loaded the pointer with @bytes of data. @ram has a byte for each
 * output from the pointer on, with bit n for BPn and no higher bits.
 *
 * The chip stores the most significant bit first, down the backplanes of one output and then
 * the next. At 1:3 three outputs have nine bits, and the last of them is left out.
 */
void pca85162_put_data(struct pca85162_message *msg, unsigned int backplanes, const u8 *ram,
		       unsigned int bytes)
{
	if (msg->protocol != PCA85162_CONTINUATION_BIT) {
		pca85162_continue(msg);
		msg->buf[msg->len++] = CONTROL_DATA;
	}

	while (bytes--) {
		u8 bits = 0;

		for (unsigned int shift = 0; shift < BITS_PER_BYTE; shift += backplanes)
			bits |= *ram++ << shift;

		msg->buf[msg->len++] = bitrev8(bits);
	}
}
EXPORT_SYMBOL_IF_KUNIT(pca85162_put_data);
