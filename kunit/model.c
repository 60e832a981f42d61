// SPDX-License-Identifier: GPL-2.0
/* Decodes messages bit by bit as the data sheets describe, using none of the encoder. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

struct transfer {
	struct model *model;
	const struct pca85162_message *msg;
	struct model_address *chips;
	unsigned int pointer;
	bool low_loaded, high_loaded;
};

static void complain(struct model *model, const char *what)
{
	model->complaint = model->complaint ?: what;
}

static bool is_fitted(const struct transfer *t, unsigned int subaddress)
{
	const struct pca85162_cascade *cascade = t->model->cascade;

	return subaddress < 8 &&
	       memchr(cascade->straps, 8 * t->msg->address + subaddress, cascade->num_chips);
}

static void model_command(struct transfer *t, u8 op)
{
	const struct pca85162_chip *chip = t->model->cascade->chip;

	if (chip->framing == PCA85162_CONTINUATION_BIT)
		op = op & 0x40 ? op | 0x80 : op & 0x3f;

	if (op < 0x80 && !chip->split_pointer) {
		t->pointer = op;
		t->low_loaded = true;
		t->high_loaded = true;
	} else if (op <= 0x09) {
		t->pointer = op << 4 | (t->pointer & 0x0f);
		t->high_loaded = true;
	} else if ((op & 0xf0) == 0x40) {
		t->pointer = (t->pointer & 0xf0) | (op & 0x0f);
		t->low_loaded = true;
	} else if ((op & 0xf0) == 0xc0) {
		t->chips->mode = op & 0x0f;
	} else if ((op & 0xf8) == 0xe0) {
		t->chips->subaddress = op & 7;
	} else if ((op & 0xf8) == 0xf0) {
		t->chips->blink = op & 7;
	} else if ((op & 0xfc) == 0xf8) {
		t->chips->input_bank = op >> 1 & 1;
		t->chips->output_bank = op & 1;
	} else if ((op & 0xf8) != 0xe8 || !chip->has_prescaler) {
		complain(t->model, "unknown opcode");
	}
}

/* @output counts from the chip at @subaddress, and may be past its last. */
static void model_store(struct transfer *t, unsigned int subaddress, unsigned int output,
			unsigned int row, bool lit)
{
	const struct pca85162_chip *chip = t->model->cascade->chip;
	u8 *ram;

	if (output >= chip->outputs) {
		bool promised;

		subaddress += output / chip->outputs;
		output %= chip->outputs;
		promised = chip->runs_on && is_fitted(t, subaddress);
		if (!promised && t->msg->kind != PCA85162_SPILL)
			complain(t->model, "data runs past the RAM");
		if (!promised && !t->model->stores_spill)
			return;
		subaddress %= chip->subaddresses;
	}

	ram = &t->chips->ram[subaddress][output];
	*ram = lit ? *ram | BIT(row) : *ram & ~BIT(row);
}

static void model_data(struct transfer *t, const u8 *data, unsigned int count)
{
	static const u8 rows_by_mode[] = { 4, 1, 2, 3 }, step_by_mode[] = { 2, 8, 4, 3 };
	unsigned int outputs = t->model->cascade->chip->outputs;
	struct model_address *chips = t->chips;
	unsigned int rows, first_row;

	if (chips->mode < 0 || chips->input_bank < 0 || chips->subaddress < 0 ||
	    !is_fitted(t, chips->subaddress) || !t->low_loaded || !t->high_loaded ||
	    t->pointer >= outputs) {
		complain(t->model, "data without mode, bank, chip or pointer");
		return;
	}

	rows = rows_by_mode[chips->mode & 3];
	first_row = rows <= 2 ? 2 * chips->input_bank : 0;

	for (unsigned int i = 0; i < count; i++) {
		for (unsigned int bit = 0; bit < 8; bit++)
			model_store(t, chips->subaddress, t->pointer + bit / rows,
				    first_row + bit % rows, data[i] & 0x80 >> bit);
		t->pointer += step_by_mode[chips->mode & 3];
	}

	if (t->pointer >= outputs)
		chips->subaddress = -1;
}

static void model_message(struct model *model, const struct pca85162_message *msg)
{
	struct transfer t = { model, msg, &model->addresses[msg->address] };
	const u8 *byte = msg->buf, *end = byte + msg->len;
	bool more = true;

	while (more && byte < end) {
		more = *byte & 0x80;
		if (model->cascade->chip->framing == PCA85162_CONTROL_BYTE && *byte == 0xc0) {
			model_data(&t, byte + 1, 1);
			t.low_loaded = false;
			t.high_loaded = false;
			byte += 2;
			continue;
		}
		if (model->cascade->chip->framing == PCA85162_CONTROL_BYTE && *byte++ == 0x40)
			break;
		model_command(&t, *byte++);
	}

	if (more || msg->len > model->max_len)
		complain(model, "message is cut short or too long");
	if (byte < end)
		model_data(&t, byte, end - byte);
}

int model_send(void *context, const struct pca85162_message *msgs, unsigned int count)
{
	struct model *model = context;

	for (const struct pca85162_message *msg = msgs; msg < msgs + count; msg++) {
		size_t used = strlen(model->log);

		scnprintf(model->log + used, sizeof(model->log) - used, "%s%s%*ph",
			  used ? " | " : "", msg->address ? "second: " : "", msg->len, msg->buf);

		if (!model->fail_in--)
			return -EIO;
		if (msg->kind != PCA85162_WAKE)
			model_message(model, msg);
	}

	return 0;
}

void model_power_on(struct model *model, u8 junk)
{
	memset(model->addresses, 0xff, sizeof(model->addresses));
	for (unsigned int i = 0; i < PCA85162_MAX_ADDRESSES; i++)
		memset(model->addresses[i].ram, junk, sizeof(model->addresses[i].ram));
}

/* What the RAM holds for @output, counted along the cascade, with bit n for BPn */
u8 model_output(const struct model *model, unsigned int bank, unsigned int output)
{
	const struct pca85162_cascade *cascade = model->cascade;
	unsigned int strap = cascade->straps[output / cascade->chip->outputs];
	u8 rows = model->addresses[strap / 8].ram[strap % 8][output % cascade->chip->outputs];

	return rows >> 2 * bank & (BIT(cascade->backplanes) - 1);
}
